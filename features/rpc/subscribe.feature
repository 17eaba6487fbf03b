@spec:rpc#subscriptions
Feature: Subscribe to events

  Rule: A subscriber hears of what meets its query, in order

    Scenario: Transactions to one address
      Given a subscription to "tm.event='Tx' AND transfer.recipient='$zoe'"
      And alice has sent 1uxrn to yves
      When alice sends 2uxrn to zoe
      And the transaction is remembered as tx
      Then the subscriber hears:
        """
        [{
          "data": { "type": "tendermint/event/Tx", "value": { "TxResult": { "height": "3", "tx": "$tx" } } },
          "events": { "tx.hash": ["$txHash"], "transfer.amount": ["2uxrn"] }
        }]
        """

    Scenario: Blocks
      Given a subscription to "tm.event='NewBlock'"
      When 2 blocks have passed
      Then the subscriber hears:
        """
        [
          { "query": "tm.event='NewBlock'", "data": { "value": { "block": { "header": { "height": "2" } } } } },
          { "query": "tm.event='NewBlock'", "data": { "value": { "block": { "header": { "height": "3" } } } } }
        ]
        """
