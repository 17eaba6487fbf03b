Feature: Query groups

  Background:
    Given the group lab of "bob:2, carol" with threshold 2

  @spec:group#get-a-group
  Rule: A group is found by its address

    Scenario: Get the group on the command line as JSON
      When "weft query group get $lab" is run
      Then the command prints JSON that has:
        """
        { "group": { "address": "$lab", "decision_threshold": "2",
          "members": [{ "address": "$bob", "weight": "2" }, { "address": "$carol", "weight": "1" }] } }
        """

    Scenario: An address that is no group's
      When "weft.group.v1.Query/Group" is queried with '{ "address": "$bob" }'
      Then the query's log contains "unknown group"

  @spec:group#list-groups
  Rule: Groups are listed in order of creation

    Scenario: All groups, a page at a time
      When "weft.group.v1.Query/Groups" is queried with '{ "pagination": { "offset": "1", "limit": "1" } }'
      Then the answer has '{ "groups": [{ "address": "$lab" }] }'

    Scenario: The groups of a direct member
      Given the group institute of "lab, bob" with threshold 1
      Then bob is a direct member of "lab, institute"
      And carol is a direct member of "lab"
      And lab is a direct member of "institute"
