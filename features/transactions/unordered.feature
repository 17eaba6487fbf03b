@spec:transactions#unordered-transactions
Feature: Unordered transactions

  Rule: The timeout is the nonce, and the sequence stays

    Scenario: Two in any order
      When alice sends an unordered payment that expires in 90 seconds
      And alice sends an unordered payment that expires in 60 seconds
      Then the transaction succeeds
      And bob has gained 2uxrn since genesis
      And alice's sequence is 0

    Scenario: The nonce is each signer's own
      When alice sends an unordered payment that expires in 60 seconds
      And carol sends another with the same timeout
      Then the transaction succeeds
      When alice sends another with the same timeout
      Then CheckTx refuses the transaction with "sdk/18"

    @spec:auth#genesis
    Scenario: An export keeps the nonce
      When alice sends an unordered payment that expires in 500 seconds
      And the chain is exported and imported
      And the same transaction is sent again
      Then CheckTx refuses the transaction with "sdk/18"

  Rule: The timeout is after the block and within ten minutes

    Scenario Outline: <flaw>
      When alice sends a payment with <flaw>
      Then CheckTx refuses the transaction with "<error>"

      Examples:
        | flaw                                    | error  |
        | the unordered mark and no timeout       | sdk/18 |
        | the unordered mark and eleven minutes   | sdk/18 |
        | the unordered mark and a sequence       | sdk/18 |

    Scenario: A nonce is dropped at its timeout, when the transaction can no longer run
      When alice sends an unordered payment that expires in 60 seconds
      Then its nonce is in the store
      When 60 seconds have passed
      Then its nonce is not in the store
      When alice sends another with the same timeout
      Then CheckTx refuses the transaction with "sdk/42"
