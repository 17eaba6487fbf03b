@spec:proposal#create-a-proposal
Feature: Create a proposal

  Background:
    Given the group lab of "alice, bob, carol" with threshold 2
    And alice has sent 100uxrn to lab

  Rule: Proposers count as approving

    Scenario: One proposer
      When alice proposes that lab pays 60uxrn to zoe
      Then the transaction emits "create_proposal" with:
        | proposal_id | 1    |
        | group       | $lab |
      And proposal 1 is approved by "alice" and lacks a weight of 1

    Scenario: Enough proposers execute it at once
      When alice and bob propose that lab pays 60uxrn to zoe, trying to execute it
      Then the proposal's actions succeed
      And zoe holds 60uxrn

    Scenario: Too few leave it open
      When alice proposes that lab pays 60uxrn to zoe, trying to execute it
      Then proposal 1 is open
      And lab holds 100uxrn

    Scenario: Without try_exec an approved proposal waits
      When alice and bob propose that lab pays 60uxrn to zoe
      Then proposal 1 is approved by "alice, bob" and lacks a weight of 0
      And lab holds 100uxrn

    Scenario: A wallet signs in amino JSON
      Given the next transaction has:
        | amino | yes |
      When alice proposes that lab pays 60uxrn to zoe
      Then the transaction succeeds

  Rule: Only direct and transitive members propose

    Scenario: A member of a member
      Given the group institute of "lab" with threshold 1
      When carol proposes that institute pays 1uxrn to zoe
      Then proposal 1 is approved by "carol" and lacks a weight of 1

    Scenario: A stranger beside a member
      When alice and dave propose that lab pays 60uxrn to zoe
      Then the transaction fails with "proposal/2"

    Scenario: No proposer at all, beside a message that a stranger signs
      When dave sends these messages:
        """
        [{ "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$dave", "to_address": "$zoe", "amount": [{ "denom": "uxrn", "amount": "1" }] },
         { "@type": "/weft.proposal.v1.MsgCreateProposal", "group": "$lab",
           "actions": [{ "@type": "/weft.proposal.v1.MsgTryExecute", "signer": "$lab", "proposal_id": "9" }] }]
        """
      Then the transaction fails with "proposal/2"

    Scenario: One member twice
      When alice sends "weft.proposal.v1.MsgCreateProposal":
        """
        { "proposers": ["$alice", "$alice"], "group": "$lab", "try_exec": true,
          "actions": [{ "@type": "/weft.proposal.v1.MsgTryExecute", "signer": "$lab", "proposal_id": "9" }] }
        """
      Then the transaction fails with "proposal/7"

    Scenario: A key's account is no group
      When alice proposes that bob pays 60uxrn to zoe, trying to execute it
      Then the transaction fails with "group/11"

  Rule: Every action is a message whose only signer is the group

    Scenario Outline: An action signed by <case>
      When alice and bob propose for lab, trying to execute it:
        """
        [{ "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "<signer>", "to_address": "$zoe",
           "amount": [{ "denom": "uxrn", "amount": "1" }] }]
        """
      Then the transaction fails with "proposal/5"
      And zoe holds 0uxrn

      Examples:
        | case          | signer      |
        | a stranger    | $dave       |
        | a proposer    | $alice      |
        | another group | $consortium |

    Scenario: An action with a second signer
      When alice and bob propose for lab, trying to execute it:
        """
        [{ "@type": "/weft.group.v1.MsgUpdateGroup", "signers": ["$lab", "$consortium"], "address": "$consortium",
           "members": [{ "address": "$bob", "weight": "1" }], "decision_threshold": "1" }]
        """
      Then the transaction fails with "proposal/5"

    Scenario: An action that is no message
      When alice proposes for lab:
        """
        [{ "@type": "/cosmos.base.v1beta1.Coin", "denom": "uxrn", "amount": "1" }]
        """
      Then the transaction fails with "sdk/6"

    Scenario: The command line refuses actions that are not a group's
      Given a file named "pay.json":
        """
        { "auth_info": {}, "body": { "messages": [{ "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$bob" }] } }
        """
      When "weft tx proposal create pay.json --from alice --yes" is run
      Then the command fails with one line that contains "is no group"

  @spec:proposal#limits
  Rule: A proposal's size is limited

    Scenario Outline: <actions> actions and a memo of <bytes> bytes
      When alice proposes <actions> payments for lab with a memo of <bytes> bytes
      Then the transaction <outcome>

      Examples:
        | actions | bytes | outcome                 |
        | 100     | 4096  | succeeds                |
        | 0       | 0     | fails with "proposal/3" |
        | 101     | 0     | fails with "proposal/4" |
        | 1       | 4097  | fails with "proposal/6" |
