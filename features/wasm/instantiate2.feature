@spec:wasm#instantiate-at-a-predictable-address
Feature: Instantiate at a predictable address

  Background:
    Given target is the address that CosmJS predicts for alice's puppet with the salt "salt"

  @spec:wasm#identifiers
  Rule: The address follows from the code, the creator and the salt
    Scenario: the same salt twice
      Given alice has uploaded the puppet
      And the wasm query "BuildAddress" with `{"code_hash":"$checksum","creator_address":"$alice","salt":"73616c74"}` gives `{"address":"$target"}`
      When alice sends the wasm message "MsgInstantiateContract2" `{"code_id":1,"label":"a","salt":"c2FsdA==","msg":{"ok":{}}}`
      Then the transaction emits "instantiate" with:
        | _contract_address | $target |
      When alice sends the wasm message "MsgInstantiateContract2" `{"code_id":1,"label":"b","salt":"c2FsdA==","msg":{"ok":{"data":""}}}`
      Then the transaction fails with "wasm/15"

    Scenario: a fixed message is part of the address
      Given alice has uploaded the puppet
      And alice has sent the wasm message "MsgInstantiateContract2" `{"code_id":1,"label":"a","salt":"c2FsdA==","msg":{"ok":{}},"fix_msg":true}`
      And the response's "address" is remembered as fixed
      Then the wasm query "BuildAddress" with `{"code_hash":"$checksum","creator_address":"$alice","salt":"73616c74","init_args":"eyJvayI6e319"}` gives `{"address":"$fixed"}`
      And alice has sent the wasm message "MsgInstantiateContract2" `{"code_id":1,"label":"a","salt":"c2FsdA==","msg":{"ok":{}}}`

    Scenario: no salt
      When alice sends the wasm message "MsgInstantiateContract2" `{"code_id":1,"label":"a","msg":{}}`
      Then CheckTx refuses the transaction with "wasm/12"

  @spec:wasm#options
  Rule: An account at the address is accepted, pruned or in the way
    Scenario: a plain account keeps its coins
      Given alice has uploaded the puppet
      And bob has sent 9uxrn to target
      When alice sends the wasm message "MsgInstantiateContract2" `{"code_id":1,"label":"a","salt":"c2FsdA==","msg":{"ok":{}}}`
      Then the transaction succeeds
      And target holds 9uxrn

    Scenario Outline: a vesting account, with the options <options>
      Given the wasm module has the options '<options>'
      And alice has uploaded the puppet
      And bob has sent "cosmos.vesting.v1beta1.MsgCreatePermanentLockedAccount":
        """
        { "from_address": "$bob", "to_address": "$target", "amount": [{ "denom": "uxrn", "amount": "100" }] }
        """
      And bob has sent 9uxrn to target
      And alice has sent the wasm message "MsgInstantiateContract2" `{"code_id":1,"label":"a","salt":"c2FsdA==","msg":{"ok":{}}}`
      When "cosmos.auth.v1beta1.Query/Account" is queried with '{"address":"$target"}'
      Then the answer has '{"account":{"@type":"/cosmos.auth.v1beta1.BaseAccount"}}'
      And target holds <left>uxrn
      Examples:
        | options                       | left |
        | {}                            | 9    |
        | {"prunedBalances":"burn-all"} | 0    |
        | {"prunedBalances":"keep"}     | 109  |

    Scenario: an account on neither list
      Given the wasm module has the options '{"acceptedAccountTypes":[]}'
      And alice has uploaded the puppet
      And bob has sent 9uxrn to target
      When alice sends the wasm message "MsgInstantiateContract2" `{"code_id":1,"label":"a","salt":"c2FsdA==","msg":{"ok":{}}}`
      Then the transaction fails with "wasm/3"
