@spec:wasm#migrate-a-contract
Feature: Migrate a contract

  Rule: The admin moves a contract to a new code, and its state stays
    @spec:wasm#query-contracts
    Scenario: a migration
      Given puppet called one
      And alice has told one `{"store":{"ok":"NDI="}}`
      And bob has uploaded the puppet
      When alice sends the wasm message "MsgMigrateContract" `{"contract":"$one","code_id":2,"msg":{"ok":{"data":"AQ=="}}}`
      Then the transaction emits "migrate" with:
        | code_id           | 2    |
        | _contract_address | $one |
      And one keeps under "stored" `{"ok":"NDI="}`
      And the wasm query "ContractsByCode" with `{"code_id":1}` gives `{"contracts":[]}`
      And the wasm query "ContractsByCode" with `{"code_id":2}` gives `{"contracts":["$one"]}`
      And the wasm query "ContractHistory" with `{"address":"$one"}` gives:
        """
        { "entries": [{ "code_id": 1, "msg": { "ok": {} } }, { "code_id": 2, "msg": { "ok": { "data": "AQ==" } } }] }
        """

    Scenario: equal migrate versions skip the call
      Given alice has uploaded the puppet at migrate version 7
      And puppet called one
      And alice has uploaded the puppet at migrate version 7
      When alice sends the wasm message "MsgMigrateContract" `{"contract":"$one","code_id":2,"msg":{"error":"called"}}`
      Then the transaction succeeds

  Rule: A refused migration changes nothing
    Scenario Outline: <mistake>
      Given puppet called one
      And bob has uploaded the puppet for `{"permission":"Nobody"}`
      When <sender> sends the wasm message "MsgMigrateContract" `{"contract":"<contract>","code_id":<code>,"msg":<msg>}`
      Then the transaction fails with "<error>"
      And the wasm query "ContractHistory" with `{"address":"$one"}` gives `{"entries":[{"code_id":1}]}`
      Examples:
        | mistake               | sender | contract | code | msg            | error   |
        | the contract refuses  | alice  | $one     | 1    | {"error":"no"} | wasm/11 |
        | not the admin         | bob    | $one     | 1    | {"ok":{}}      | sdk/4   |
        | no access to the code | alice  | $one     | 2    | {"ok":{}}      | sdk/4   |
        | an unknown code       | alice  | $one     | 3    | {"ok":{}}      | sdk/18  |
        | an unknown contract   | alice  | $bob     | 1    | {"ok":{}}      | sdk/18  |

    Scenario: a contract cannot lose its IBC port
      Given alice has uploaded the puppet with IBC entry points
      And puppet called one
      And REST gives '"ibc_port_id":"wasm.xrn14hj2' for "/cosmwasm/wasm/v1/contract/$one"
      And alice has uploaded the puppet
      When alice sends the wasm message "MsgMigrateContract" `{"contract":"$one","code_id":2,"msg":{"ok":{}}}`
      Then the transaction fails with "wasm/11"
