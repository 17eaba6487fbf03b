@spec:transactions#non-atomic-transactions
Feature: Non-atomic transactions

  Background:
    Given the next transaction is non-atomic

  Rule: Each message succeeds or fails on its own

    Scenario: The second of three fails after it has written
      When alice sends these messages:
        """
        [
          { "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$alice", "to_address": "$bob", "amount": [{ "denom": "uxrn", "amount": "1" }] },
          { "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$alice", "to_address": "$carol", "amount": [{ "denom": "uxrn", "amount": "50" }, { "denom": "zzz", "amount": "1" }] },
          { "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$alice", "to_address": "$bob", "amount": [{ "denom": "uxrn", "amount": "2" }] }
        ]
        """
      Then the transaction succeeds
      And alice has lost 3uxrn since genesis
      And the responses are:
        """
        [{ "@type": "/cosmos.bank.v1beta1.MsgSendResponse" },
         { "@type": "/cosmos.tx.v1beta1.MsgFailureResponse", "codespace": "sdk", "code": 5 },
         { "@type": "/cosmos.bank.v1beta1.MsgSendResponse" }]
        """
      And the transaction's events are "tx, tx, tx, message, coin_spent, coin_received, transfer, message, message_failure, message, coin_spent, coin_received, transfer, message"
      And the transaction emits "message_failure" with:
        | msg_index | 1                                                             |
        | error     | spendable balance 0zzz is smaller than 1zzz: insufficient funds |

    Scenario: All fail
      When alice sends 1zzz to bob
      Then the transaction fails in its block with "sdk/5"

  Rule: Running out of gas fails the whole

    Scenario: The gas ends in the second message
      Given the next transaction has:
        | gas | 72000 |
      When alice sends these messages:
        """
        [
          { "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$alice", "to_address": "$bob", "amount": [{ "denom": "uxrn", "amount": "1" }] },
          { "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$alice", "to_address": "$bob", "amount": [{ "denom": "uxrn", "amount": "2" }] }
        ]
        """
      Then the transaction fails in its block with "sdk/11"
      And bob has gained 0uxrn since genesis

  Rule: Amino JSON cannot sign it

    Scenario: A signature over everything but the option
      Given the next transaction has:
        | amino | yes |
      When alice sends 1uxrn to bob
      Then CheckTx refuses the transaction with "sdk/4"
