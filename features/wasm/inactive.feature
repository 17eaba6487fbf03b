@spec:wasm#inactive-contracts
Feature: Inactive contracts

  Background:
    Given puppets called one and two with 10uxrn
    And the wasm authority has passed "DeactivateContractProposal" `{"contract":"$one"}`

  Rule: The authority deactivates and activates
    Scenario: there and back
      Then the transaction emits "lbm.wasm.v1.EventDeactivateContractProposal" with:
        | contract | "$one" |
      When "lbm.wasm.v1.Query/InactiveContracts" is queried
      Then the answer has '{"addresses":["$one"]}'
      When the wasm authority passes "DeactivateContractProposal" `{"contract":"$one"}`
      Then the transaction fails with "wasm/3"
      When the wasm authority passes "ActivateContractProposal" `{"contract":"$one"}`
      Then the transaction emits "lbm.wasm.v1.EventActivateContractProposal" with:
        | contract | "$one" |
      When "lbm.wasm.v1.Query/InactiveContract" is queried with '{"address":"$one"}'
      Then the answer has '{"inactivated":false}'
      And alice has told one `{"ok":{}}`
      When the wasm authority passes "ActivateContractProposal" `{"contract":"$one"}`
      Then the transaction fails with "wasm/8"

  Rule: The guard holds on every route
    Scenario: from a transaction
      When alice tells one `{"ok":{}}`
      Then the transaction fails with "wasm/101"
      When alice sends the wasm message "MsgMigrateContract" `{"contract":"$one","code_id":1,"msg":{"ok":{}}}`
      Then the transaction fails with "wasm/101"
      When alice sends the wasm message "MsgUpdateAdmin" `{"contract":"$one","new_admin":"$bob"}`
      Then the transaction fails with "wasm/101"
      When alice sends the wasm message "MsgClearAdmin" `{"contract":"$one"}`
      Then the transaction fails with "wasm/101"
      When alice sends 1uxrn to one
      Then the transaction fails with "wasm/101"
      When alice sends "cosmos.bank.v1beta1.MsgMultiSend":
        """
        { "inputs": [{ "address": "$alice", "coins": [{ "denom": "uxrn", "amount": "1" }] }],
          "outputs": [{ "address": "$one", "coins": [{ "denom": "uxrn", "amount": "1" }] }] }
        """
      Then the transaction fails with "wasm/101"

    Scenario: from a contract or the authority
      When the puppet two sends `{"wasm":{"execute":{"contract_addr":"$one","msg":{"base64":{"ok":{}}}}}}`
      Then the transaction fails with "wasm/101"
      When the puppet two sends `{"bank":{"send":{"to_address":"$one","amount":[{"denom":"uxrn","amount":"1"}]}}}`
      Then the transaction fails with "wasm/101"
      When the wasm authority passes "ExecuteContractProposal" `{"run_as":"$bob","contract":"$one","msg":{"ok":{}}}`
      Then the transaction fails with "wasm/101"

    Scenario: sudo and queries remain
      Given the wasm authority has sent "MsgSudoContract" `{"contract":"$one","msg":{"store":{"ok":"NDI="}}}`
      When one gets the smart query `{"call":0}`
      Then the answer has '{"data":42}'
