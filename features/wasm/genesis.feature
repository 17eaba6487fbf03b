@spec:wasm#genesis
Feature: Contracts in a genesis

  Rule: An export holds everything
    Scenario: export, then import
      Given puppets called one and two
      And alice has told one `{"store":{"ok":"NDI="}}`
      And alice has sent the wasm message "MsgMigrateContract" `{"contract":"$one","code_id":1,"msg":{"ok":{}}}`
      And the wasm authority has sent "MsgPinCodes" `{"code_ids":[1]}`
      And the wasm authority has passed "DeactivateContractProposal" `{"contract":"$two"}`
      And all that the chain holds about one is remembered
      When the chain is exported and imported
      Then the chain holds the same about one
      When one gets the smart query `{"call":0}`
      Then the answer has '{"data":42}'
      When alice tells two `{"ok":{}}`
      Then the transaction fails with "wasm/101"
      Given puppet called three
      Then the wasm query "ContractsByCreator" with `{"creator_address":"$alice"}` gives `{"contract_addresses":["$one","$two","$three"]}`

  Rule: gen_msgs run in order
    Scenario: a code and a contract with funds
      Given the puppet's code is remembered as bytes
      And the genesis has "app_state.wasm.gen_msgs" set to:
        """
        [{ "store_code": { "sender": "$alice", "wasm_byte_code": "$bytes" } },
         { "instantiate_contract": { "sender": "$bob", "code_id": 1, "label": "a", "msg": { "store": 7 }, "funds": [{ "denom": "uxrn", "amount": "5" }] } }]
        """
      When "cosmwasm.wasm.v1.Query/ContractsByCode" is queried with '{"code_id":1}'
      And the answer's "contracts.0" is remembered as one
      Then one keeps under "stored" `7`
      And one holds 5uxrn

  Rule: A mistake is named
    Scenario Outline: <cause>
      Given the puppet's code is remembered as bytes
      And the genesis has "app_state.wasm.<field>" set to '[<entry>]'
      Then the chain does not start, because "<cause>"
      Examples:
        | field    | entry                                                                                                                              | cause                 |
        | codes    | {"code_id":1,"code_bytes":"$bytes","code_info":{"code_hash":"AQ==","creator":"$alice","instantiate_config":{"permission":3}}}  | code hashes not same  |
        | codes    | {"code_id":1,"code_bytes":"$bytes","code_info":{"code_hash":"$hash","creator":"$alice","instantiate_config":{"permission":3}}} | lastCodeId            |
        | gen_msgs | {"execute_contract":{"sender":"$alice","contract":"$bob","msg":{}}}                                                                | gen_msgs[0]           |
