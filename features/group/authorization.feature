@spec:group#authorization
Feature: Signers authorize a group when their weights reach its threshold

  Rule: Equal weights count heads

    Scenario: Two of three devices
      Given the group devices of "alice, bob, carol" with threshold 2
      When carol signs for the group devices
      Then the transaction fails with "group/13"
      When alice and carol sign for the group devices
      Then the transaction succeeds

  Rule: Unequal weights count shares

    Scenario Outline: <signers> hold <shares> shares
      Given the group company of "alice:1000, bob:1000, carol:1000, dave:2000" with threshold 2501
      When <signers> sign for the group company
      Then the transaction <outcome>

      Examples:
        | signers              | shares | outcome               |
        | alice and bob        | 2000   | fails with "group/13" |
        | dave and erin        | 2000   | fails with "group/13" |
        | alice and dave       | 3000   | succeeds              |
        | alice, bob and carol | 3000   | succeeds              |

  Rule: A member group is satisfied by the same rule

    Scenario Outline: One reporter plus one approver, signed by <signers>
      Given the group reporters of "alice, bob" with threshold 1
      And the group approvers of "carol, dave" with threshold 1
      And the group verifier of "reporters, approvers" with threshold 2
      When <signers> sign for the group verifier
      Then the transaction <outcome>

      Examples:
        | signers        | outcome               |
        | alice and bob  | fails with "group/13" |
        | carol and dave | fails with "group/13" |
        | bob and carol  | succeeds              |

    Scenario: Part of a member group brings no part of its weight
      Given the group board of "alice, bob" with threshold 2
      And the group company of "board:100, carol" with threshold 2
      When alice and carol sign for the group company
      Then the transaction fails with "group/13"

    Scenario: A signer in two member groups counts in both
      Given the group reporters of "alice, bob" with threshold 1
      And the group approvers of "alice, carol" with threshold 1
      And the group verifier of "reporters, approvers" with threshold 2
      When alice signs for the group verifier
      Then the transaction succeeds
