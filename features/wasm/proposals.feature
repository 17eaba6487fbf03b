@spec:wasm#proposals
Feature: wasmd's proposal types

  Background:
    Given puppet called one
    And the puppet's code is remembered as bytes

  Rule: Each type does what its message does, with the authority's standing
    Scenario: codes
      Given the wasm authority has passed "StoreCodeProposal" `{"run_as":"$bob","wasm_byte_code":"$bytes"}`
      And the wasm authority has passed "PinCodesProposal" `{"code_ids":[1]}`
      Then the wasm query "PinnedCodes" with `{}` gives `{"code_ids":[1,2]}`
      Given the wasm authority has passed "UnpinCodesProposal" `{"code_ids":[2]}`
      And the wasm authority has passed "UpdateInstantiateConfigProposal":
        """
        { "access_config_updates": [{ "code_id": 2, "instantiate_permission": { "permission": "Nobody" } }] }
        """
      Then the wasm query "PinnedCodes" with `{}` gives `{"code_ids":[1]}`
      And the wasm query "CodeInfo" with `{"code_id":2}` gives `{"creator":"$bob"}`
      When bob sends the wasm message "MsgInstantiateContract" `{"code_id":2,"label":"a","msg":{"ok":{}}}`
      Then the transaction fails with "sdk/4"

    Scenario Outline: <type>
      When the wasm authority passes "<type>" `{"run_as":"$bob","label":"a","msg":{"ok":{"data":"AQI="}},<fields>}`
      Then the transaction emits "gov_contract_result" with:
        | result | 0102 |
      And the transaction emits "instantiate" with:
        | code_id | <code> |
      Examples:
        | type                                | fields                    | code |
        | InstantiateContractProposal         | "code_id":1               | 1    |
        | InstantiateContract2Proposal        | "code_id":1,"salt":"AQ==" | 1    |
        | StoreAndInstantiateContractProposal | "wasm_byte_code":"$bytes" | 2    |

    Scenario: calls
      Given the wasm authority has passed "ExecuteContractProposal" `{"run_as":"$bob","contract":"$one","msg":{"ok":{}}}`
      Then one keeps under "info" `{"sender":"$bob"}`
      Given the wasm authority has passed "SudoContractProposal" `{"contract":"$one","msg":{"store":1}}`
      Then one keeps under "stored" `1`
      Given the wasm authority has passed "MigrateContractProposal" `{"contract":"$one","code_id":1,"msg":{"store":2}}`
      Then one keeps under "stored" `2`

    Scenario: admins
      Given the wasm authority has passed "ClearAdminProposal" `{"contract":"$one"}`
      Then the wasm query "ContractInfo" with `{"address":"$one"}` gives `{"contract_info":{"admin":""}}`
      Given the wasm authority has passed "UpdateAdminProposal" `{"contract":"$one","new_admin":"$bob"}`
      Then the wasm query "ContractInfo" with `{"address":"$one"}` gives `{"contract_info":{"admin":"$bob"}}`

  Rule: A malformed proposal is refused
    Scenario: no title, a wrong hash, and half a provenance
      When the wasm authority passes "ClearAdminProposal" `{"contract":"$one","title":""}`
      Then the transaction fails with "wasm/12"
      When the wasm authority passes "StoreCodeProposal" `{"run_as":"$bob","wasm_byte_code":"$bytes","source":"https://example.org","builder":"b","code_hash":"AQ=="}`
      Then the transaction fails with "wasm/14"
      When the wasm authority passes "StoreCodeProposal" `{"run_as":"$bob","wasm_byte_code":"$bytes","builder":"b"}`
      Then the transaction fails with "undefined/1"
