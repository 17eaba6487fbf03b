Feature: Make blocks

  @spec:producer#when-blocks-are-made
  Rule: Blocks come with transactions, or at an interval

    Scenario: A refused transaction makes no block, and an accepted one makes one
      Then the producer is at height 1
      When zoe sends 1uxrn to alice
      And alice sends 1uxrn to zoe
      Then the producer is at height 2

    Scenario: Empty blocks at an interval
      Given the setting "consensus.create_empty_blocks" is "true"
      And the setting "consensus.timeout_commit" is "20ms"
      Then the producer reaches height 3 by itself

    Scenario: A proof brings the header that verifies it
      Given 1 block has passed
      When the RPC's "abci_query" is called with '{"path":"/store/bank/key","data":"00","prove":true}'
      Then the RPC's result has '{"response":{"code":0,"height":"2"}}'
      And the producer reaches height 3 by itself

    Scenario: A transaction that was only checked can be sent afterwards
      Given alice has signed a send, remembered as tx
      And the RPC's "check_tx" has been called with '{"tx":"$tx"}'
      And the producer reaches height 2 by itself
      When the RPC's "broadcast_tx_commit" is called with '{"tx":"$tx"}'
      Then the RPC's result has '{"check_tx":{"code":0},"tx_result":{"code":0},"height":"3"}'

  @spec:producer#the-mempool
  Rule: The mempool refuses what it has seen or has no room for

    Scenario: A committed transaction is sent again
      Given alice has sent 1uxrn to zoe
      And the transaction is remembered as tx
      When the RPC's "broadcast_tx_sync" is called with '{"tx":"$tx"}'
      Then the RPC refuses with -32603 and "tx already exists in cache"

    Scenario: A full mempool takes transactions again after a block
      Given the setting "mempool.size" is "2"
      And the setting "consensus.timeout_commit" is "1h"
      When alice broadcasts 3 sends of 200000 gas in one batch
      Then the batch's verdicts are "0, 0, mempool is full"
      When the RPC's "num_unconfirmed_txs" is called
      Then the RPC's result has '{"total":"2"}'
      When 1 block has passed
      And alice broadcasts 1 sends of 200000 gas in one batch
      Then the batch's verdicts are "0"

    Scenario: A transaction that is too large
      Given the setting "mempool.max_tx_bytes" is "100"
      And alice has signed a send, remembered as tx
      When the RPC's "broadcast_tx_async" is called with '{"tx":"$tx"}'
      Then the RPC refuses with -32603 and "Tx too large. Max size is 100"

  @spec:producer#proposals
  Rule: What does not fit a block is checked again and goes into the next

    Scenario: The block's gas is reached
      Given the genesis has "consensus_params.block.max_gas" set to '"400000"'
      When alice broadcasts 5 sends of 200000 gas in one batch
      Then block 4 holds 1 transaction
      And block 2 holds 2 transactions
      And zoe holds 5uxrn

    Scenario: The block's bytes are reached
      Given the genesis has "consensus_params.block.max_bytes" set to '"1600"'
      And the genesis has "consensus_params.evidence.max_bytes" set to '"0"'
      When alice broadcasts 3 sends of 200000 gas in one batch
      Then block 3 holds 1 transaction
      And zoe holds 3uxrn

  @spec:producer#crashes @spec:producer#storage
  Rule: What a client saw committed is never lost

    Scenario: The node is killed
      Given the node has been started with "weft dev --home chain --free-ports --json"
      And alice has sent 7uxrn to zoe
      When the node is killed
      And the node has been started with "weft dev --home chain --free-ports --json"
      Then zoe holds 7uxrn
      And a search for "transfer.recipient='$zoe'" finds the heights "2"

    Scenario: The blocks rebuild a state that is behind, whatever the controls did
      Given alice has sent 7uxrn to zoe
      And the RPC's "dev_set_balance" has been called with '{"address":"$yves","amount":"9"}'
      And the RPC's "dev_advance_time" has been called with '{"seconds":86400}'
      When the node's state is lost
      Then zoe holds 7uxrn
      And yves holds 9uxrn
      And the producer is at height 4
