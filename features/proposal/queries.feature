Feature: Query proposals

  Background:
    Given the group lab of "alice:2, bob:3, carol" with threshold 5
    And alice has proposed that lab pays 60uxrn to zoe
    And bob has voted no on proposal 1

  @spec:proposal#get-a-proposal
  Rule: A proposal shows who has approved and what weight is missing

    Scenario: On the command line
      When "weft query proposal get 1 --output json" is run
      Then the command prints JSON that has:
        """
        { "proposal": { "group": "$lab", "proposers": ["$alice"], "actions": [{ "to_address": "$zoe" }] },
          "approvers": ["$alice"],
          "tally": { "approved_weight": "2", "missing_weight": "3", "approved": [{ "address": "$alice" }],
                     "outstanding": [{ "address": "$bob", "weight": "3" }, { "address": "$carol", "weight": "1" }] } }
        """

  @spec:proposal#list-proposals-and-votes
  Rule: Proposals and votes are listed

    Scenario: All proposals, and one group's
      Given alice has proposed that consortium pays 1uxrn to zoe
      When "weft.proposal.v1.Query/Proposals" is queried
      Then the answer has '{ "proposals": [{ "id": "1", "actions": [{ "from_address": "$lab" }] }, { "id": "2" }] }'
      When "weft.proposal.v1.Query/Proposals" is queried with '{ "group": "$consortium" }'
      Then the answer has '{ "proposals": [{ "id": "2" }] }'

    Scenario: The votes on a proposal
      When "weft.proposal.v1.Query/Votes" is queried with '{ "proposal_id": "1" }'
      Then the answer has:
        """
        { "votes": [{ "voter": "$alice", "choice": "CHOICE_YES" }, { "voter": "$bob", "choice": "CHOICE_NO" }] }
        """
