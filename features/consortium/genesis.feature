Feature: Organizations in genesis

  @spec:group#genesis @spec:proposal#genesis @spec:action#genesis @spec:token#genesis @spec:consortium#genesis
  Rule: An exported chain goes on as it was

    Scenario: Groups, proposals, capabilities, tokens and upgrades
      Given the group lab of "alice" with threshold 1
      And the group field of "bob" with threshold 1
      And alice has updated the group lab to "alice, field" with threshold 2
      And alice has created the denom "carbon" with minter alice and balances "lab:10"
      And alice has delegated "mint/carbon" to carol
      And the claim "No pesticides" is anchored
      And alice has issued alice's credential "organic" to zoe with the claim "No pesticides"
      And alice has proposed that lab pays 4carbon to zoe
      And the consortium has scheduled the upgrade "v2" 500 blocks ahead
      When the chain is exported and imported
      Then the group lab has the members "alice, field" and the threshold 2
      And proposal 2 is executed
      When bob votes yes on proposal 1, trying to execute it
      And carol mints 1carbon for zoe
      Then zoe holds 5carbon
      When alice issues alice's credential "organic" to zoe with the claim "No pesticides"
      Then the transaction fails with "action/13"
      When alice creates a group of "alice" with threshold 1
      Then the chain has 3 groups beside the consortium
      When the authority sends "weft.consortium.v1.MsgCancelUpgrade" with '{}'
      Then the proposal's actions succeed
      And proposal 3 is executed

  @spec:group#genesis @spec:proposal#genesis @spec:consortium#genesis
  Rule: A genesis that breaks the rules is refused, with the reason

    Scenario Outline: <case>
      Given one is the address with the bytes 4701
      And two is the address with the bytes 4702
      And the genesis has "app_state.<path>" set to '<value>'
      Then the node does not start, because of "<reason>"

      Examples:
        | case                      | path                              | value                                     | reason                     |
        | An authority to come      | consortium.authority              | "$one"                                    | none of the genesis groups |
        | A key as authority        | consortium.authority              | "$alice"                                  | none of the genesis groups |
        | A group inside itself     | group.groups.0.members.0.address  | "$consortium"                             | contains a cycle           |
        | An unknown member group   | group.groups.0.members.0.address  | "$two"                                    | unknown member group       |
        | A group out of its place  | group.groups.0.address            | "$one"                                    | must have the address      |
        | A vote on no proposal     | proposal.votes                    | [{ "proposal_id": "1", "voter": "$bob" }] | unknown proposal 1         |

  @spec:consortium#genesis
  Rule: The command line names a consortium of several members

    Scenario: Before the chain starts
      Given "weft init --home node" has been run
      And "weft genesis set-consortium --member $alice:2 --member $bob --threshold 3 --home node" has been run
      When the node is started from the home "node"
      And "weft.consortium.v1.Query/Authority" is queried
      Then the answer has '{ "authority": "$consortium" }'
      And the group consortium has the members "alice:2, bob" and the threshold 3
