@spec:rpc#searches
Feature: Search transactions and blocks

  Rule: Conditions choose transactions by their events and heights

    Background:
      Given alice has sent 5uxrn to zoe
      And bob has sent 20uxrn to zoe
      And the transaction is remembered as tx
      And the next transaction has:
        | fee | 3uxrn |
      And alice has sent 100uxrn to yves

    Scenario: Each kind of condition, before and after a restart
      Then a search for "transfer.recipient='$zoe'" finds the heights "2, 3"
      And a search for "transfer.amount>=20" finds the heights "3, 4"
      And a search for "transfer.amount CONTAINS '00'" finds the heights "4"
      And a search for "tx.hash='$txHash'" finds the heights "3"
      And a search for "tx.hash='00'" finds the heights ""
      When the node restarts
      Then a search for "message.action EXISTS AND tx.height<4" finds the heights "2, 3"
      And a search for "message.sender='$alice' AND transfer.recipient='$zoe'" finds the heights "2"
      And a block search for "block.height>2" finds the heights "4, 3"

    Scenario: Conditions on one event type must be met by one event
      Then a search for "transfer.recipient='$yves' AND transfer.amount='100uxrn'" finds the heights "4"
      But a search for "transfer.recipient='$yves' AND transfer.amount='3uxrn'" finds the heights ""

    Scenario: Answers come in pages, in either order
      When the RPC's "tx_search" is called with '{"query":"tx.height>0","per_page":"2","page":"2","order_by":"desc"}'
      Then the RPC's result has '{"total_count":"3","txs":[{"height":"2","index":0}]}'
      When the RPC's "tx_search" is called with '{"query":"tx.height>0","page":"2"}'
      Then the RPC refuses with -32603 and "page should be within [1, 1] range, given 2"
      When the RPC's "tx_search" is called with '{"query":"tx.height=2 OR tx.height=3"}'
      Then the RPC refuses with -32603 and "failed to parse query"

  Rule: The index can be turned off

    Scenario: A node without an index
      Given the setting "tx_index.indexer" is "null"
      And alice has sent 5uxrn to zoe
      When the RPC's "tx_search" is called with '{"query":"tx.height=2"}'
      Then the RPC refuses with -32603 and "transaction indexing is disabled"
      When the RPC's "block_results" is called
      Then the RPC's result has '{"height":"2","txs_results":[{"code":0}]}'
