Feature: Transactions that CheckTx refuses

  @spec:transactions#format @spec:errors#malformed-transactions
  Rule: Decoding is strict

    Scenario Outline: <flaw>
      When alice sends a payment with <flaw>
      Then CheckTx refuses the transaction with "<error>"
      And the transaction's log contains "<cause>"

      Examples:
        | flaw                              | error  | cause                    |
        | its last bytes cut off            | sdk/2  | runs past the end        |
        | its fields out of order           | sdk/2  | in order                 |
        | a padded length                   | sdk/2  | shortest length          |
        | an unknown field in its message   | sdk/2  | unknown field 15         |
        | a field of the wrong wire type    | sdk/2  | cannot have wire type    |
        | an unknown message type           | sdk/2  | unable to resolve        |
        | a type that is no message         | sdk/2  | not a message            |
        | an amount that is no number       | sdk/2  | no integer               |
        | a memo that is not UTF-8          | sdk/2  | UTF-8                    |
        | messages nested a hundred deep    | sdk/2  | at most 64 deep          |
        | no messages                       | sdk/18 | at least one message     |

    Scenario: A non-critical unknown field is ignored
      When alice sends a payment with a non-critical unknown field
      Then the transaction succeeds

  @spec:transactions#ante-steps
  Rule: The ante steps refuse with the SDK's codes, and nothing changes

    @spec:errors#malformed-transactions @spec:errors#signers @spec:errors#money-and-gas @spec:transactions#direct-signing
    Scenario Outline: <flaw>
      Given 2 blocks have passed
      When alice sends a payment with <flaw>
      Then CheckTx refuses the transaction with "<error>"
      And alice has lost 0uxrn since genesis
      And alice's sequence is 0

      Examples:
        | flaw                             | error       |
        | more gas than a block holds      | sdk/41      |
        | a foreign extension option       | sdk/31      |
        | no fee field                     | undefined/1 |
        | no signature                     | sdk/15      |
        | a signature too many             | sdk/4       |
        | a timeout height that has passed | sdk/30      |
        | a timeout that has passed        | sdk/42      |
        | a memo of 257 bytes              | sdk/12      |
        | too little gas for the ante steps | sdk/11     |
        | an unsorted fee                  | sdk/13      |
        | another account's key            | sdk/8       |
        | a key that is too short          | sdk/8       |
        | no key                           | sdk/8       |
        | a sender of another chain        | sdk/35      |
        | a future sequence                | sdk/32      |
        | another chain's id               | sdk/4       |
        | another account number           | sdk/4       |
        | a high-S signature               | sdk/4       |
        | the textual sign mode            | sdk/4       |

    @spec:errors#signers
    Scenario: A signer without an account
      When stranger sends 1uxrn to bob
      Then CheckTx refuses the transaction with "sdk/9"

    @spec:errors#signers
    Scenario: Eight signers
      When alice, bob, carol, dave, erin, frank, grace and heidi each pay judy in one transaction
      Then CheckTx refuses the transaction with "sdk/14"

    Scenario: Eight signers who leave out their keys
      When alice, bob, carol, dave, erin, frank, grace and heidi each pay judy in one transaction that shows no keys
      Then CheckTx refuses the transaction with "sdk/14"

    Scenario: A replay, after the node has forgotten the transaction's hash
      Given alice has sent 5uxrn to bob
      When the node restarts
      And the same transaction is sent again
      Then CheckTx refuses the transaction with "sdk/32"
      And bob has gained 5uxrn since genesis
