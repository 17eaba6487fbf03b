@spec:consortium#the-authority
Feature: The consortium governs contracts

  Background:
    Given alice has updated the group consortium to "alice, bob" with threshold 2
    And puppet called one
    And the puppet's code is remembered as bytes

  Rule: It carries out each wasm proposal type, once its members agree

    Scenario Outline: <type>
      When alice proposes the wasm proposal "cosmwasm.wasm.v1.<type>" with '{ <fields> }'
      Then the transaction emits no "<event>" event
      When bob votes yes on proposal 1, trying to execute it
      Then the proposal's actions succeed
      And the transaction emits "<event>" with:
        | <attribute> | <value> |

      Examples:
        | type                                | fields                                                                                             | event                     | attribute         | value  |
        | StoreCodeProposal                   | "run_as": "$carol", "wasm_byte_code": "$bytes"                                                     | store_code                | code_id           | 2      |
        | InstantiateContractProposal         | "run_as": "$carol", "code_id": "1", "label": "a", "msg": { "ok": {} }                              | instantiate               | code_id           | 1      |
        | InstantiateContract2Proposal        | "run_as": "$carol", "code_id": "1", "label": "a", "msg": { "ok": {} }, "salt": "AQ=="              | instantiate               | code_id           | 1      |
        | StoreAndInstantiateContractProposal | "run_as": "$carol", "wasm_byte_code": "$bytes", "label": "a", "msg": { "ok": {} }                  | instantiate               | code_id           | 2      |
        | MigrateContractProposal             | "contract": "$one", "code_id": "1", "msg": { "ok": {} }                                            | migrate                   | _contract_address | $one   |
        | SudoContractProposal                | "contract": "$one", "msg": { "ok": {} }                                                            | sudo                      | _contract_address | $one   |
        | ExecuteContractProposal             | "run_as": "$carol", "contract": "$one", "msg": { "ok": {} }                                        | execute                   | _contract_address | $one   |
        | UpdateAdminProposal                 | "contract": "$one", "new_admin": "$carol"                                                          | update_contract_admin     | new_admin_address | $carol |
        | ClearAdminProposal                  | "contract": "$one"                                                                                 | update_contract_admin     | new_admin_address |        |
        | PinCodesProposal                    | "code_ids": ["1"]                                                                                  | pin_code                  | code_id           | 1      |
        | UnpinCodesProposal                  | "code_ids": ["1"]                                                                                  | unpin_code                | code_id           | 1      |
        | UpdateInstantiateConfigProposal     | "access_config_updates": [{ "code_id": "1", "instantiate_permission": { "permission": "Nobody" } }] | update_code_access_config | code_permission   | Nobody |

    Scenario: Deactivating a contract, and activating it again
      When alice proposes the wasm proposal "lbm.wasm.v1.DeactivateContractProposal" with '{ "contract": "$one" }'
      And carol has told one `{"ok":{}}`
      And bob has voted yes on proposal 1, trying to execute it
      And carol tells one `{"ok":{}}`
      Then the transaction fails with "wasm/101"
      When alice proposes the wasm proposal "lbm.wasm.v1.ActivateContractProposal" with '{ "contract": "$one" }'
      And bob has voted yes on proposal 2, trying to execute it
      And carol tells one `{"ok":{}}`
      Then the transaction succeeds
