@spec:cli#queries
Feature: Queries on the command line

  Background:
    Given alice has sent 5uxrn to zoe
    And the transaction's hash is remembered as hash
    And the transaction's height is remembered as height
    And alice has sent 2uxrn to zoe

  Rule: State is read at any height, in the shape that wasmd prints

    Scenario: Balances as they were, and an account
      When "weft q bank balances $zoe --height $height" is run
      Then the command prints exactly:
        """
        balances:
        - amount: "5"
          denom: uxrn
        pagination:
          total: "1"
        """
      When "weft --output json query auth account alice" is run
      Then the command prints JSON that has:
        """
        { "account": { "type": "/cosmos.auth.v1beta1.BaseAccount", "value": { "address": "$alice", "sequence": "2" } } }
        """

  Rule: History is read by hash, height and events

    Scenario: Transactions
      When "weft query tx $hash" is run
      Then the command prints 'height: "$height"'
      When "weft query tx --type acc_seq $alice/0" is run
      Then the command prints "$hash"
      When "weft query txs --query transfer.recipient='$zoe' --limit 1 --page 2 --order_by desc -o json" is run
      Then the command prints JSON that has:
        """
        { "total_count": "2", "page_total": "2", "txs": [{ "txhash": "$hash" }] }
        """

    Scenario: Waiting for a transaction
      When "weft query wait-tx" is run with the input "txhash: $hash"
      Then the command prints 'height: "$height"'
      When "weft query wait-tx 00000000000000000000000000000000000000000000000000000000000000AB --timeout 0s" is run
      Then the command fails with one line that contains "timed out waiting for transaction"

    Scenario: Blocks and the node's status
      When "weft status" is run
      Then the printed "sync_info.latest_block_hash" is remembered as block
      When "weft query block $block" is run
      Then the command prints "chain_id: weft-dev"
      When "weft query blocks --query block.height=$height -o json" is run
      Then the command prints JSON that has:
        """
        { "blocks": [{ "header": { "height": "$height" } }] }
        """
