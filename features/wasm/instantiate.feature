@spec:wasm#instantiate-a-contract
Feature: Instantiate a contract

  Rule: The contract gets an address, the funds and the message
    @spec:wasm#identifiers
    Scenario: the first contract has wasmd's first address
      Given alice has uploaded the puppet
      When bob sends the wasm message "MsgInstantiateContract":
        """
        { "code_id": 1, "label": "first", "admin": "$carol", "funds": [{ "denom": "uxrn", "amount": "5" }],
          "msg": { "ok": { "data": { "base64": "hello" } } } }
        """
      And the response's "address" is remembered as one
      Then the response has:
        """
        { "data": "aGVsbG8=" }
        """
      And the transaction emits "instantiate" with:
        | _contract_address | $one |
        | code_id           | 1    |
      And one holds 5uxrn
      And one keeps under "info" `{"sender":"$bob","funds":[{"denom":"uxrn","amount":"5"}]}`
      And the wasm query "ContractInfo" with `{"address":"$one"}` gives:
        """
        { "contract_info": { "code_id": 1, "creator": "$bob", "admin": "$carol", "label": "first", "ibc_port_id": "" } }
        """
      And REST gives "14hj2tavq8fpesdwxxcu44rty3hh90vhujrvcmstl4zr3txmfvw9s" for "/cosmwasm/wasm/v1/code/1/contracts"

  Rule: A refusal leaves no contract
    Scenario Outline: <mistake>
      Given alice has uploaded the puppet for `{"permission":"AnyOfAddresses","addresses":["$alice"]}`
      When <sender> sends the wasm message "MsgInstantiateContract" `{"code_id":<code>,"label":"<label>","msg":<msg>}`
      Then the transaction fails with "<error>"
      And the wasm query "ContractsByCode" with `{"code_id":1}` gives `{"contracts":[]}`
      Examples:
        | mistake                | sender | code | label    | msg            | error   |
        | the contract refuses   | alice  | 1    | a        | {"error":"no"} | wasm/4  |
        | no access              | bob    | 1    | a        | {"ok":{}}      | sdk/4   |
        | an unknown code        | alice  | 2    | a        | {"ok":{}}      | wasm/28 |
        | no code                | alice  | 0    | a        | {"ok":{}}      | sdk/18  |
        | no label               | alice  | 1    |          | {"ok":{}}      | wasm/12 |
        | a space at the end     | alice  | 1    | a\u00a0  | {"ok":{}}      | wasm/14 |
        | an invisible character | alice  | 1    | a\u200bb | {"ok":{}}      | wasm/14 |

    Scenario: a label of 129 bytes
      When alice sends the wasm message "MsgInstantiateContract":
        """
        { "code_id": 1, "msg": {}, "label": "€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€€" }
        """
      Then CheckTx refuses the transaction with "wasm/13"

  @spec:wasm#options
  Rule: A chain may take addresses from labels
    Scenario: the same label twice
      Given the wasm module has the options '{"addresses":"label"}'
      And expected is the address for alice's puppet with the label "one"
      And puppet called one
      Then the wasm query "ContractsByCode" with `{"code_id":1}` gives `{"contracts":["$expected"]}`
      When alice sends the wasm message "MsgInstantiateContract" `{"code_id":1,"label":"one","msg":{"ok":{}}}`
      Then the transaction fails with "wasm/15"
