Feature: The services about the node

  Background:
    Given the setting "minimum-gas-prices" is "0uxrn"
    And alice has sent 5uxrn to zoe
    And the transaction's height is remembered as height

  @spec:node-services#blocks
  Rule: Blocks and their results are served by height

    Scenario: A block is the one that the RPC has
      When "/cosmos/base/tendermint/v1beta1/blocks/$height" is fetched
      Then the answer's header hashes to its block id
      When "/cosmos/base/tendermint/v1beta1/blocks/latest" is fetched
      Then the REST answer has '{"sdk_block": {"header": {"chain_id": "weft-dev", "height": "$height"}}}'

    Scenario: A block's results
      When "/cosmos/base/tendermint/v1beta1/block_results/latest" is fetched
      Then the REST answer has '{"height": "$height", "txs_results": [{"code": 0, "gas_wanted": "10000000"}]}'
      When "/cosmos/base/tendermint/v1beta1/block_results/1" is fetched
      Then the REST answer has '{"height": "1", "txs_results": []}'

    Scenario: Heights that the chain does not have
      Then these fetches fail:
        | path                                       | status | code | message                       |
        | /cosmos/base/tendermint/v1beta1/blocks/999 | 400    | 3    | bigger than the chain length  |
        | /cosmos/base/tendermint/v1beta1/blocks/0   | 500    | 2    | height must be greater than 0 |

  @spec:node-services#validator-sets
  Rule: Validators have consensus addresses

    Scenario: The proposer is the one validator
      Given "/cosmos/base/tendermint/v1beta1/blocks/latest" is fetched
      And the answer's "sdk_block.header.proposer_address" is remembered as proposer
      When "/cosmos/base/tendermint/v1beta1/validatorsets/latest" is fetched
      Then the REST answer has '{"validators": [{"address": "$proposer", "pub_key": {"@type": "/cosmos.crypto.ed25519.PubKey"}}]}'
      When "/cosmos/base/tendermint/v1beta1/validatorsets/1" is fetched
      Then the REST answer has '{"block_height": "1", "validators": [{"voting_power": "10"}], "pagination": {"total": "1"}}'

  @spec:node-services#raw-queries
  Rule: A store is read with a proof

    Scenario: A key that is absent
      When "/cosmos/base/tendermint/v1beta1/abci_query?path=/store/bank/key&data=YWJj&prove=true" is fetched
      Then the REST answer has '{"code": 0, "value": null, "proof_ops": {"ops": [{"type": "ics23:iavl"}, {"type": "ics23:simple"}]}}'

    Scenario: A module's query is not passed on
      When "/cosmos/base/tendermint/v1beta1/abci_query?path=/cosmos.bank.v1beta1.Query/Params" is fetched
      Then the request fails with status 400, code 3 and "unsupported ABCI query path"

  @spec:node-services#the-node
  Rule: The node describes itself

    Scenario: Its identity, progress and settings
      When "/cosmos/base/tendermint/v1beta1/node_info" is fetched
      Then the REST answer has '{"default_node_info": {"network": "weft-dev"}, "application_version": {"app_name": "weft"}}'
      When "/cosmos/base/tendermint/v1beta1/syncing" is fetched
      Then the REST answer has '{"syncing": false, "latest_block_height": "$height"}'
      When "/cosmos/base/node/v1beta1/status" is fetched
      Then the REST answer has '{"earliest_store_height": "1", "height": "$height"}'
      When "/cosmos/base/node/v1beta1/config" is fetched
      Then the REST answer has '{"minimum_gas_price": "0uxrn"}'
