Feature: Blocks in CometBFT's format

  @spec:blocks#headers
  Rule: Headers are hashed and chained as CometBFT's are

    Scenario: A block's hash is worked out from the RPC's header
      Given alice has sent 1uxrn to zoe
      And 1 block has passed
      Then the hash of block 2 is the root over its header's fields, and its successor names it

    Scenario: A header carries the app hash of the block before, and is found by its own hash
      Given the RPC's "abci_info" has been called
      And the RPC's "response.last_block_app_hash" is remembered as appHash
      And the RPC's "block_results" has been called with '{"height":"1"}'
      Then the RPC's result has '{"app_hash":"$appHash","txs_results":null}'
      Given 1 block has passed
      And the RPC's "blockchain" has been called
      And the RPC's "block_metas.1.block_id.hash" is remembered as hash
      When the RPC's "header_by_hash" is called with '{"hash":"$hash"}'
      Then the RPC's result has '{"header":{"height":"1"}}'
      When the RPC's "block_by_hash" is called with '{"hash":"$hash"}'
      Then the RPC's result has '{"block":{"last_commit":{"signatures":[]}}}'

  @spec:blocks#commits
  Rule: The validator signs each block

    Scenario: The signature covers the canonical vote
      Given 1 block has passed
      Then the commit of block 2 is signed by the chain's validator

  @spec:blocks#merkle-trees
  Rule: A transaction is proved against its block

    Scenario: A block of five transactions
      When alice broadcasts 5 sends of 200000 gas in one batch
      Then block 2 holds 5 transactions
      And each transaction of block 2 is proved against its data hash

  @spec:blocks#validators @spec:blocks#node-information
  Rule: A node describes itself and its validators

    Scenario: A new chain has one validator, the node
      Given the RPC's "status" has been called
      Then the RPC's result has '{"node_info":{"network":"weft-dev","version":"0.38.21","other":{"tx_index":"on"}}}'
      Given the RPC's "validator_info.address" is remembered as validator
      When the RPC's "validators" is called
      Then the RPC's result has '{"block_height":"2","total":"1","validators":[{"address":"$validator"}]}'
      When the RPC's "consensus_state" is called
      Then the RPC's result has '{"round_state":{"height/round/step":"2/0/1","proposer":{"address":"$validator"}}}'
      When the RPC's "dump_consensus_state" is called
      Then the RPC's result has '{"round_state":{"validators":{"validators":[{"address":"$validator"}]}},"peers":[]}'

  @spec:blocks#consensus-parameters @spec:producer#the-genesis-document
  Rule: The genesis document sets the first height and the parameters

    Scenario: A chain that starts at height 500 with blocks of any size
      Given the genesis has "initial_height" set to '"500"'
      And the genesis has "consensus_params.block.max_bytes" set to '"-1"'
      When alice sends 1uxrn to zoe
      Then the producer is at height 501
      When the RPC's "consensus_params" is called with '{"height":"500"}'
      Then the RPC's result has '{"consensus_params":{"block":{"max_bytes":"-1"}}}'
      When the RPC's "genesis" is called
      Then the RPC's result has '{"genesis":{"initial_height":"500","app_state":{"bank":{}}}}'
      When the RPC's "genesis_chunked" is called with '{"chunk":"0"}'
      Then the RPC's result has '{"chunk":"0","total":"1"}'
      When the RPC's "block" is called with '{"height":"499"}'
      Then the RPC refuses with -32603 and "lowest height is 500"

    Scenario: A size below -1 stops the start
      Given a file named "genesis.json":
        """
        { "chain_id": "a", "genesis_time": "2020-01-01T00:00:00Z", "consensus_params": { "block": { "max_bytes": "-2" } } }
        """
      When "weft init --home new --genesis genesis.json" is run
      Then the command fails with one line that contains "consensus_params.block.max_bytes must be -1, or from 1 to 104857600"
