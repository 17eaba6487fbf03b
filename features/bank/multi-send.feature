@spec:bank#multi-send
Feature: MsgMultiSend

  Rule: One input pays several outputs

    Scenario: alice pays bob and a newcomer
      When alice multi-sends 5 as 2 to bob and 3 to newcomer
      Then the transaction succeeds
      And bob has gained 2uxrn since genesis
      And newcomer holds 3uxrn
      And the transaction's events are "tx, tx, tx, message, message, coin_spent, coin_received, transfer, coin_received, transfer"

  Rule: The outputs add up to the one input

    Scenario: The sums differ
      When alice multi-sends 5 as 2 to bob and 2 to carol
      Then the transaction fails with "bank/4"
      And bob has gained 0uxrn since genesis

    Scenario: No outputs
      When alice sends "cosmos.bank.v1beta1.MsgMultiSend":
        """
        { "inputs": [{ "address": "$alice" }] }
        """
      Then the transaction fails with "bank/3"

    Scenario: Two inputs
      When alice and bob send "cosmos.bank.v1beta1.MsgMultiSend":
        """
        { "inputs": [{ "address": "$alice" }, { "address": "$bob" }] }
        """
      Then the transaction fails with "bank/9"

    Scenario: No inputs, signed by the fee payer alone
      Given the next transaction has:
        | payer | $alice |
      When alice sends "cosmos.bank.v1beta1.MsgMultiSend":
        """
        {}
        """
      Then the transaction fails with "bank/2"
