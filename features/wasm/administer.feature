Feature: Administer contracts and codes

  Background:
    Given puppet called one

  @spec:wasm#change-the-admin-or-the-label
  Rule: Only the admin changes the admin or the label
    Scenario: a new admin renames the contract and gives it up
      Given alice has sent the wasm message "MsgUpdateAdmin" `{"contract":"$one","new_admin":"$bob"}`
      And the transaction emits "update_contract_admin" with:
        | new_admin_address | $bob |
      When alice sends the wasm message "MsgUpdateContractLabel" `{"contract":"$one","new_label":"mine"}`
      Then the transaction fails with "sdk/4"
      When bob sends the wasm message "MsgUpdateContractLabel" `{"contract":"$one","new_label":"renamed"}`
      Then the transaction emits "update_contract_label" with:
        | new_label | renamed |
      When bob sends the wasm message "MsgClearAdmin" `{"contract":"$one"}`
      Then the wasm query "ContractInfo" with `{"address":"$one"}` gives `{"contract_info":{"admin":"","label":"renamed"}}`
      When bob sends the wasm message "MsgUpdateAdmin" `{"contract":"$one","new_admin":"$alice"}`
      Then the transaction fails with "sdk/4"

    Scenario: the same admin
      When alice sends the wasm message "MsgUpdateAdmin" `{"contract":"$one","new_admin":"$alice"}`
      Then CheckTx refuses the transaction with "wasm/14"

  @spec:wasm#change-who-may-instantiate
  Rule: Only its creator changes a code's access
    Scenario: the creator, then someone else
      When alice sends the wasm message "MsgUpdateInstantiateConfig":
        """
        { "code_id": 1, "new_instantiate_permission": { "permission": "AnyOfAddresses", "addresses": ["$bob", "$carol"] } }
        """
      Then the transaction emits "update_code_access_config" with:
        | code_permission      | AnyOfAddresses |
        | authorized_addresses | $bob,$carol    |
      When alice sends the wasm message "MsgInstantiateContract" `{"code_id":1,"label":"a","msg":{"ok":{}}}`
      Then the transaction fails with "sdk/4"
      When bob sends the wasm message "MsgUpdateInstantiateConfig" `{"code_id":1,"new_instantiate_permission":{"permission":"Everybody"}}`
      Then the transaction fails with "sdk/4"

  @spec:wasm#store-and-use-in-one-step
  Rule: One message stores code and uses it
    Scenario: wasmd's two messages and Finschia's
      Given the puppet's code is remembered as bytes
      When alice sends these messages:
        """
        [{ "@type": "/cosmwasm.wasm.v1.MsgStoreAndInstantiateContract", "authority": "$alice", "wasm_byte_code": "$bytes", "label": "a", "msg": { "ok": { "data": "AQ==" } } },
         { "@type": "/cosmwasm.wasm.v1.MsgStoreAndMigrateContract", "authority": "$alice", "wasm_byte_code": "$bytes", "contract": "$one", "msg": { "ok": {} } },
         { "@type": "/lbm.wasm.v1.MsgStoreCodeAndInstantiateContract", "sender": "$alice", "wasm_byte_code": "$bytes", "label": "b", "msg": { "ok": { "data": "Ag==" } } }]
        """
      Then the responses are:
        """
        [{ "data": "AQ==" }, { "code_id": 3, "checksum": "$hash" }, { "code_id": 4, "data": "Ag==" }]
        """
      And the wasm query "ContractsByCode" with `{"code_id":3}` gives `{"contracts":["$one"]}`

    Scenario: a failed instantiation stores nothing
      Given the puppet's code is remembered as bytes
      When alice sends "lbm.wasm.v1.MsgStoreCodeAndInstantiateContract":
        """
        { "sender": "$alice", "wasm_byte_code": "$bytes", "label": "a", "msg": { "error": "no" } }
        """
      Then the transaction fails with "wasm/4"
      And the wasm query "Codes" with `{}` gives `{"code_infos":[{"code_id":1}]}`
