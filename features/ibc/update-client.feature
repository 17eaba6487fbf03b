@spec:ibc-client#update-a-client
Feature: Update a client
  A validator is a letter, with a power of one unless a number follows it. Unless a row says otherwise, a
  header has the first validators, all of them sign, it builds on height 10, and its minute is its height.

  Background:
    Given a remote chain whose validators are "A B C D E F"
    And alice created a client of it at height 10

  Rule: More than two thirds of a header's validators must sign it

    Scenario: The next header
      When alice sends the header:
        | height |
        | 11     |
      Then the transaction emits "update_client" with:
        | client_id         | 07-tendermint-0 |
        | consensus_heights | 3-11            |
      And the client is Active and knows the heights "10 11"

    Scenario: Power counts, and exactly two thirds is too little
      Then these headers, in turn, have these outcomes:
        | height | validators     | signers   | outcome   | because    |
        | 11     |                | A B C D   | client/12 | two thirds |
        | 11     |                | A B C D E | accepted  |            |
        | 12     | A B C D E F G9 | A B C D E | client/12 | two thirds |
        | 12     | A B C D E F G9 | A B C G   | accepted  |            |

  Rule: A header that skips heights also needs more than a third of the trusted validators

    Scenario: The validators have changed
      Then these headers, in turn, have these outcomes:
        | height | trusts | trusted | validators | outcome   | because                        |
        | 20     |        |         | U V W      | client/12 | too few of the trusted         |
        | 20     |        |         | A B W      | client/12 | too few of the trusted         |
        | 11     |        |         | A B C W    | client/12 | the next header must have the  |
        | 20     |        |         | A B C W    | accepted  |                                |
        | 30     | 20     | A B C W | C W X      | accepted  |                                |
      And the client is Active and knows the heights "10 20 30"

    Scenario: A header hands over to new validators
      Then these headers, in turn, have these outcomes:
        | height | trusts | trusted | validators | next | outcome          |
        | 11     |        |         |            | X Y  | accepted         |
        | 12     | 11     |         |            |      | 07-tendermint/14 |
        | 12     | 11     | X Y     | X Y        |      | accepted         |

  Rule: A forged header is refused

    Scenario: Forgeries
      Then these headers, in turn, have these outcomes:
        | height | validators  | trusted | signers | chain   | flaw                       | outcome          | because             |
        | 20     |             |         |         |         | app hash changed           | client/12        | another block       |
        | 20     |             |         |         |         | signed with another key    | client/12        | signature is wrong  |
        | 20     |             |         |         |         | one signer repeated        | client/12        | votes twice         |
        | 20     |             |         |         |         | votes for nothing          | client/12        | too few             |
        | 20     |             |         | A       |         | power changed              | client/12        | not the header's    |
        | 20     |             |         | A       |         | total power understated    | client/12        | too few             |
        | 20     | U V W X Y Z |         |         |         | trusted addresses replaced | client/12        | too few             |
        | 20     |             |         |         |         | a vote left out            | client/12        | one entry for each  |
        | 20     |             |         |         |         | no commit                  | client/12        | missing             |
        | 20     |             |         |         |         | no validators              | client/12        | 1 to 10000          |
        | 20     |             |         |         |         | a key left out             | client/12        | ed25519             |
        | 20     |             |         |         | alien-3 |                            | client/12        | no header of remote |
        | 20     | X Y         | X Y     |         |         |                            | 07-tendermint/14 |                     |
      And the client is Active and knows the heights "10"

  Rule: A header must follow the one it builds on, and not be from the future

    Scenario: Stale and early headers
      Then these headers, in turn, have these outcomes:
        | height | trusts | minute | outcome         | because   |
        | 10     |        | 11     | 07-tendermint/5 |           |
        | 9      |        | 11     | 07-tendermint/5 |           |
        | 20     |        | 10     | client/12       | not later |
        | 20     |        | 90     | client/12       | future    |
        | 20     | 15     |        | client/7        |           |

    Scenario: A gap may be filled, and a header may be repeated
      Then these headers, in turn, have these outcomes:
        | height | outcome  |
        | 30     | accepted |
        | 20     | accepted |
        | 30     | accepted |
      And the client is Active and knows the heights "10 20 30"

  Rule: Trust lasts for the trusting period

    Scenario: An old state is no longer built on, and is removed
      Given alice sent the header:
        | height |
        | 50     |
      When 84600 seconds have passed
      Then these headers, in turn, have these outcomes:
        | height | trusts | outcome          |
        | 60     | 10     | 07-tendermint/11 |
        | 60     | 50     | accepted         |
      And the client is Active and knows the heights "50 60"

    @spec:ibc-client#expiry
    Scenario: A client that nobody updates expires
      When 86400 seconds have passed
      Then the client is Expired and knows the heights "10"
      And these headers, in turn, have these outcomes:
        | height | outcome   | because |
        | 11     | client/29 | Expired |
