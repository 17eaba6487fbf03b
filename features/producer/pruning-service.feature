Feature: The pruning service

  @spec:pruning-service#blocks
  Rule: Blocks are kept from the lower of the application's and the companion's heights

    Scenario: Without a companion the application decides, and the indexes follow
      Given the setting "min-retain-blocks" is "2"
      And the setting "storage.pruning.interval" is "10ms"
      And alice has sent 1uxrn to zoe
      When 4 blocks have passed
      Then the RPC's "block" with '{"height":"2"}' is soon refused with "height 2 is not available, lowest height is 4"
      And a search for "transfer.recipient='$zoe'" finds the heights ""
      When the RPC's "status" is called
      Then the RPC's result has '{"sync_info":{"earliest_block_height":"4"}}'

    Scenario: The companion holds blocks back, and then the application does
      Given a pruning service that a data companion steers
      And the setting "min-retain-blocks" is "3"
      And alice has sent 1uxrn to zoe
      And 6 blocks have passed
      When the companion has set the Block retain height to 3
      Then the RPC's "block" with '{"height":"1"}' is soon refused with "lowest height is 3"
      And the Block retain height has '{"appRetainHeight":"5","pruningServiceRetainHeight":"3"}'
      When the companion has set the Block retain height to 8
      Then the RPC's "block" with '{"height":"1"}' is soon refused with "lowest height is 5"
      But a search for "transfer.recipient='$zoe'" finds the heights "2"

  @spec:pruning-service#settings
  Rule: A height starts from the settings, never falls, and outlasts a restart

    Scenario: Heights that are refused
      Given a pruning service that a data companion steers
      And the setting "storage.pruning.data_companion.initial_block_retain_height" is "2"
      And 3 blocks have passed
      Then the Block retain height has '{"pruningServiceRetainHeight":"2"}'
      Given the companion has set the Block retain height to 3
      And the companion has set the Block retain height to 3
      When the node restarts
      Then the Block retain height has '{"pruningServiceRetainHeight":"3"}'
      And setting the Block retain height to 2 fails with gRPC code 13
      And setting the Block retain height to 5 fails with gRPC code 13
      And setting the Block retain height to 9223372036854775808 fails with gRPC code 3

  @spec:pruning-service#block-results
  Rule: Results can go before their blocks

    Scenario: The companion prunes results
      Given a pruning service that a data companion steers
      And 3 blocks have passed
      When the companion has set the BlockResults retain height to 3
      Then the BlockResults retain height has '{"pruningServiceRetainHeight":"3"}'
      And the RPC's "block_results" with '{"height":"2"}' is soon refused with "lowest height is 3"
      But block 1 holds 0 transactions

    Scenario: Results are discarded
      Given the setting "storage.discard_abci_responses" is "true"
      And alice has sent 1uxrn to zoe
      When the RPC's "block_results" is called
      Then the RPC refuses with -32603 and "node is not persisting finalize block responses"
      But a search for "transfer.recipient='$zoe'" finds the heights "2"

  @spec:pruning-service#indexes
  Rule: Each index has its own height

    Scenario: The companion prunes both indexes
      Given a pruning service that a data companion steers
      And alice has sent 1uxrn to zoe
      And the transaction is remembered as tx
      And alice has sent 1uxrn to zoe
      Then getting the TxIndexer retain height fails with gRPC code 13
      When the companion has set the BlockIndexer retain height to 2
      And the companion has set the TxIndexer retain height to 3
      Then the RPC's "tx" with '{"hash":"$txHash"}' is soon refused with "not found"
      And a search for "transfer.recipient='$zoe'" finds the heights "3"
      And a block search for "block.height>0" finds the heights "3, 2"
      And the TxIndexer retain height has '{"height":"3"}'
      And the BlockIndexer retain height has '{"height":"2"}'
      But block 2 holds 1 transaction

  @spec:pruning-service#the-command-line
  Rule: weft prune is the service's client

    Scenario: Set, show and be refused
      Given a pruning service that a data companion steers
      And 3 blocks have passed
      And "weft prune blocks 3 --address $service" has been run
      When "weft prune --address $service --output json" is run
      Then the command prints JSON that has:
        """
        { "application": "0", "blocks": "3", "block_results": "0", "tx_index": "0", "block_index": "0" }
        """
      When "weft prune blocks 2 --address $service" is run
      Then the command fails with one line that contains "cannot set a height lower than previously requested (3)"

    Scenario: The service is off by default
      Given a running node
      When "weft prune" is run
      Then the command fails with one line that contains "the pruning service is off"
