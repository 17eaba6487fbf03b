Feature: The chain's authority over contracts

  Background:
    Given puppet called one

  @spec:wasm#sudo
  Rule: Only the authority calls sudo
    Scenario: the authority
      When the wasm authority sends "MsgSudoContract" `{"contract":"$one","msg":{"store":"by sudo"}}`
      Then the transaction emits "sudo" with:
        | _contract_address | $one |
      And one keeps under "stored" `"by sudo"`

    Scenario Outline: alice sends <type>
      When alice sends "<type>":
        """
        { "authority": "$alice", <fields> }
        """
      Then the transaction fails with "sdk/4"
      Examples:
        | type                                                | fields                                                                                |
        | cosmwasm.wasm.v1.MsgSudoContract                    | "contract": "$one", "msg": {}                                                         |
        | cosmwasm.wasm.v1.MsgPinCodes                        | "code_ids": [1]                                                                       |
        | cosmwasm.wasm.v1.MsgUnpinCodes                      | "code_ids": [1]                                                                       |
        | cosmwasm.wasm.v1.MsgAddCodeUploadParamsAddresses    | "addresses": ["$alice"]                                                               |
        | cosmwasm.wasm.v1.MsgRemoveCodeUploadParamsAddresses | "addresses": ["$alice"]                                                               |
        | cosmwasm.wasm.v1.MsgUpdateParams                    | "params": {"code_upload_access": {"permission": 1}, "instantiate_default_permission": 1} |
        | weft.wasm.v1.MsgExecuteProposal                     | "content": { "@type": "/lbm.wasm.v1.DeactivateContractProposal", "contract": "$one" } |

  @spec:wasm#pin-codes
  Rule: A pinned code is cheaper to call
    Scenario: pinned, then unpinned
      Given alice has told one `{"ok":{}}`
      And the gas used is remembered
      When the wasm authority sends "MsgPinCodes" `{"code_ids":[1]}`
      Then the transaction emits "pin_code" with:
        | code_id | 1 |
      And the wasm query "PinnedCodes" with `{}` gives `{"code_ids":[1]}`
      When alice tells one `{"ok":{}}`
      Then the gas used differs from that by -58000, give or take 5
      When the wasm authority sends "MsgUnpinCodes" `{"code_ids":[1]}`
      And alice tells one `{"ok":{}}`
      Then the gas used differs from that by 0, give or take 5

  @spec:wasm#parameters
  Rule: The authority sets who may upload, and what
    Scenario: a list of uploaders
      When the wasm authority sends "MsgAddCodeUploadParamsAddresses" `{"addresses":["$bob"]}`
      Then the transaction fails with "wasm/14"
      Given the wasm authority has sent "MsgUpdateParams":
        """
        { "params": { "code_upload_access": { "permission": "AnyOfAddresses", "addresses": ["$alice"] }, "instantiate_default_permission": "Everybody" } }
        """
      And the wasm authority has sent "MsgAddCodeUploadParamsAddresses" `{"addresses":["$bob"]}`
      And the wasm authority has sent "MsgRemoveCodeUploadParamsAddresses" `{"addresses":["$alice"]}`
      Then the wasm query "Params" with `{}` gives `{"params":{"code_upload_access":{"addresses":["$bob"]}}}`
      And bob has uploaded the puppet
      When alice uploads the puppet
      Then the transaction fails with "sdk/4"

    Scenario: a limit is raised, and lowered again
      Given the wasm authority has sent "MsgUpdateParams":
        """
        { "params": { "code_upload_access": { "permission": 3 }, "instantiate_default_permission": 3, "upload_limits": { "max_function_locals": 200 } } }
        """
      And alice has uploaded a module with 101 locals
      And the wasm authority has sent "MsgUpdateParams" `{"params":{"code_upload_access":{"permission":3},"instantiate_default_permission":3}}`
      When alice uploads a module with 101 locals
      Then the transaction fails with "wasm/2"
      And puppet called two

  @spec:wasm#access
  Rule: The authority passes every check of permission
    Scenario: it instantiates a closed code, whose contract instantiates it again
      Given bob has uploaded the puppet for `{"permission":"Nobody"}`
      When the wasm authority sends "MsgInstantiateContract":
        """
        { "code_id": 2, "label": "factory", "msg": { "ok": { "messages": [{ "reply_on": "never",
          "msg": { "wasm": { "instantiate": { "code_id": 2, "label": "made", "msg": { "base64": { "ok": {} } } } } } }] } } }
        """
      Then the transaction succeeds
      When the puppet one sends `{"wasm":{"instantiate":{"code_id":2,"label":"made","msg":{"base64":{"ok":{}}}}}}`
      Then the transaction fails with "sdk/4"
      When the wasm authority sends "MsgMigrateContract" `{"contract":"$one","code_id":2,"msg":{"ok":{}}}`
      Then the transaction succeeds
