@spec:group#update-a-group
Feature: Update a group

  Background:
    Given the group lab of "alice, bob, carol" with threshold 2

  Rule: The group authorizes its own update

    Scenario: By co-signers
      When alice and bob update the group lab to "alice:3, dave" with threshold 4
      Then the transaction emits "update_group" with:
        | id | $lab |
      And the group lab has the members "alice:3, dave" and the threshold 4
      And dave is a direct member of "lab"
      And bob is a direct member of ""

    Scenario: By a proposal
      Given alice has proposed for lab:
        """
        [{ "@type": "/weft.group.v1.MsgUpdateGroup", "signers": ["$lab"], "address": "$lab",
           "members": [{ "address": "$dave", "weight": "1" }], "decision_threshold": "1" }]
        """
      When bob votes yes on proposal 1, trying to execute it
      Then the group lab has the members "dave" and the threshold 1

    Scenario Outline: Not by <case>
      When <signers> the group lab to "dave" with threshold 1
      Then the transaction fails with "group/13"
      And the group lab has the members "alice, bob, carol" and the threshold 2

      Examples:
        | case                     | signers               |
        | too few members          | alice updates         |
        | the member it would have | dave updates          |
        | a member and a stranger  | alice and dave update |

    Scenario: Not by one member who is listed twice
      When alice sends "weft.group.v1.MsgUpdateGroup":
        """
        { "signers": ["$alice", "$alice"], "address": "$lab",
          "members": [{ "address": "$alice", "weight": "1" }], "decision_threshold": "1" }
        """
      Then the transaction fails with "group/13"

    Scenario: Not by naming the group as a signer
      When alice sends "weft.group.v1.MsgUpdateGroup":
        """
        { "signers": ["$lab"], "address": "$lab",
          "members": [{ "address": "$alice", "weight": "1" }], "decision_threshold": "1" }
        """
      Then CheckTx refuses the transaction with "sdk/8"

  Rule: Only a group can be updated, and only to a valid one

    Scenario: A key's own address
      When alice updates the group alice to "bob" with threshold 1
      Then the transaction fails with "group/11"

    Scenario: A threshold beyond the new total
      When alice and bob update the group lab to "alice" with threshold 2
      Then the transaction fails with "group/6"

  Rule: A group never contains itself

    Scenario: Directly
      When alice and bob update the group lab to "alice, lab" with threshold 1
      Then the transaction fails with "group/12"

    Scenario: Through others
      Given the groups level1 to level7, each the only member of the next, around lab
      When alice and bob update the group lab to "alice, level7" with threshold 1, ignoring outer groups
      Then the transaction fails with "group/12"

  Rule: An update keeps outer groups within the nesting limit, unless it ignores them

    Background:
      Given the groups level1 to level7, each the only member of the next, around lab
      And the group field of "dave" with threshold 1

    Scenario: A ninth level by way of an inner group
      When alice and bob update the group lab to "field" with threshold 1
      Then the transaction fails with "group/8"

    Scenario: Strangers' groups cannot keep a group from growing
      When alice and bob update the group lab to "field" with threshold 1, ignoring outer groups
      Then the group lab has the members "field" and the threshold 1
      When dave signs for the group level6
      Then the transaction succeeds
      When dave signs for the group level7
      Then the transaction fails with "group/13"
