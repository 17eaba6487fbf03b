@spec:proposal#proposals-inside-proposals
Feature: Proposals inside proposals

  Background:
    Given the group lab of "alice" with threshold 1

  Rule: A member group speaks through a proposal of its own

    Scenario: It proposes, and another votes
      Given the group field of "bob" with threshold 1
      And the group institute of "lab, field" with threshold 2
      And alice has sent 5uxrn to institute
      And alice has proposed for lab, trying to execute it:
        """
        [{ "@type": "/weft.proposal.v1.MsgCreateProposal", "proposers": ["$lab"], "group": "$institute",
           "actions": [{ "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$institute", "to_address": "$zoe",
                         "amount": [{ "denom": "uxrn", "amount": "5" }] }] }]
        """
      Then proposal 2 is approved by "lab" and lacks a weight of 1
      When bob proposes for field, trying to execute it:
        """
        [{ "@type": "/weft.proposal.v1.MsgVote", "voters": ["$field"], "proposal_id": "2", "choice": "CHOICE_YES", "try_exec": true }]
        """
      Then proposal 2 is executed
      And zoe holds 5uxrn

  Rule: Nesting stops at a limit

    Scenario: Eight levels are accepted, and a ninth is refused
      Given alice has proposed a payment for lab inside 8 levels of proposals
      When alice proposes a payment for lab inside 9 levels of proposals
      Then the transaction fails with "proposal/12"

    Scenario: Executions that start one another
      Given alice has made 9 proposals for lab, each to execute the next
      When alice executes proposal 1
      Then proposal 7 is executed
      And proposal 8 is open and records "proposal/12"
      And proposal 9 is open
