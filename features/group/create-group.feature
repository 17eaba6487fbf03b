@spec:group#create-a-group
Feature: Create a group

  Rule: The creator gets the new group's address back

    Scenario: A group from a single key
      When alice creates a group of "alice" with threshold 1
      Then the transaction succeeds
      And the response's "address" is remembered as lab
      And the transaction emits "group" with:
        | id | $lab |
      And the group lab has the members "alice" and the threshold 1

    Scenario: The creator need not be a member, and has no say
      When dave creates a group of "alice:2, bob" with threshold 2
      And the response's "address" is remembered as lab
      And dave signs for the group lab
      Then the transaction fails with "group/13"

    Scenario: The command prints the address
      Given a running node
      And first is the address with the bytes 4701
      When "weft tx group create --member alice:2 --member $bob --member $consortium:3 --threshold 2 --yes" is run
      Then the command prints "address: $first"
      And the group first has the members "alice:2, bob, consortium:3" and the threshold 2

    Scenario: The command refuses a weight that is no number
      Given a running node
      When "weft tx group create --member alice:two --threshold 1 --yes" is run
      Then the command fails with one line that contains "--member's weight"

    Scenario: A wallet signs in amino JSON
      Given the next transaction has:
        | amino | yes |
      When alice creates a group of "alice, bob" with threshold 1
      Then the transaction succeeds

  @spec:group#identifiers
  Rule: A group is an account at the byte G and its number

    Background:
      Given next is the address with the bytes 4701

    Scenario: The group after the consortium
      When alice creates a group of "alice" with threshold 1
      Then the response has:
        """
        { "address": "$next" }
        """
      When "cosmos.auth.v1beta1.Query/AccountInfo" is queried with '{ "address": "$next" }'
      Then the answer has '{ "info": { "address": "$next" } }'

    Scenario: Coins sent ahead become the group's
      Given bob has sent 70uxrn to next
      And alice has created a group of "alice" with threshold 1
      When alice proposes that next pays 70uxrn to zoe, trying to execute it
      Then zoe holds 70uxrn

    Scenario: A locked account made ahead neither blocks the group nor locks its own coins
      Given bob has sent "cosmos.vesting.v1beta1.MsgCreatePermanentLockedAccount":
        """
        { "from_address": "$bob", "to_address": "$next", "amount": [{ "denom": "uxrn", "amount": "5" }] }
        """
      And alice has created a group of "alice" with threshold 1
      And alice has sent 70uxrn to next
      When alice proposes that next pays 70uxrn to zoe, trying to execute it
      Then zoe holds 70uxrn

  Rule: Weights and the threshold are positive integers of up to 256 bits

    Scenario: The largest weights add up without overflow
      When alice creates a group of "alice:115792089237316195423570985008687907853269984665640564039457584007913129639935, bob:2" with threshold 115792089237316195423570985008687907853269984665640564039457584007913129639935
      And the response's "address" is remembered as lab
      And alice and bob sign for the group lab
      Then the transaction succeeds

    Scenario Outline: <case>
      When alice creates a group of "<members>" with threshold <threshold>
      Then the transaction fails with "<error>"

      Examples:
        | case                  | members                                                                              | threshold | error   |
        | A weight of zero      | alice:0, bob                                                                         | 1         | group/4 |
        | A negative weight     | alice:-1, bob:3                                                                      | 1         | group/4 |
        | A weight of 2^256     | alice:115792089237316195423570985008687907853269984665640564039457584007913129639936 | 1         | group/4 |
        | A threshold of zero   | alice                                                                                | 0         | group/5 |
        | A negative threshold  | alice                                                                                | -1        | group/5 |

  Rule: A group can decide, and counts each member once

    Scenario Outline: <case>
      Given future is the address with the bytes 4702
      And itself is the address with the bytes 4701
      When alice creates a group of "<members>" with threshold <threshold>
      Then the transaction fails with "<error>"
      And the chain has 0 groups beside the consortium

      Examples:
        | case                          | members           | threshold | error   |
        | No members                    |                   | 1         | group/2 |
        | A duplicate                   | alice, bob, alice | 1         | group/3 |
        | A threshold beyond the total  | alice:2, bob      | 4         | group/6 |
        | A group that is yet to come   | alice, future     | 1         | group/7 |
        | The new group's own address   | alice, itself     | 1         | group/7 |

  @spec:group#limits
  Rule: Size and nesting are limited

    Scenario: The most members and the longest memo
      When alice creates a group of 1000 members with a memo of 1024 bytes
      Then the transaction succeeds

    Scenario: One member more
      When alice creates a group of 1001 members with a memo of 0 bytes
      Then the transaction fails with "group/9"

    Scenario: One byte more
      When alice creates a group of 1 members with a memo of 1025 bytes
      Then the transaction fails with "group/10"

    Scenario: Eight levels work, and a ninth is refused
      Given the groups level1 to level8, each the only member of the next, around alice
      And alice has signed for the group level8
      When alice creates a group of "level8" with threshold 1
      Then the transaction fails with "group/8"
