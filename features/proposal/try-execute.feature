@spec:proposal#execute-a-proposal
Feature: Execute a proposal

  Background:
    Given the group lab of "alice, bob, carol" with threshold 2
    And alice has sent 100uxrn to lab

  Rule: Anyone executes an approved proposal, once

    Background:
      Given alice and bob have proposed that lab pays 30uxrn to zoe

    Scenario: A stranger executes it
      When dave executes proposal 1
      Then the response has:
        """
        { "outcome": { "status": "STATUS_EXECUTED", "responses": [{ "@type": "/cosmos.bank.v1beta1.MsgSendResponse" }] } }
        """
      And the transaction emits "execute_proposal" with:
        | proposal_id | 1 |
      And the transaction emits "transfer" with:
        | sender | $lab |
      And zoe holds 30uxrn

    Scenario: A second execution
      Given dave has executed proposal 1
      When dave executes proposal 1
      Then the transaction fails with "proposal/9"
      And zoe holds 30uxrn

    Scenario: A proposal that executes itself
      When alice and bob propose for lab, trying to execute it:
        """
        [{ "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$lab", "to_address": "$zoe", "amount": [{ "denom": "uxrn", "amount": "1" }] },
         { "@type": "/weft.proposal.v1.MsgTryExecute", "signer": "$lab", "proposal_id": "2" }]
        """
      Then the proposal's actions fail with "proposal/9"
      And zoe holds 0uxrn

  Rule: Approvals are judged against the group as it is at execution

    Scenario: Too few approvals
      Given alice has proposed that lab pays 30uxrn to zoe
      When alice executes proposal 1
      Then the transaction fails with "proposal/11"
      And the transaction's log contains "a weight of 1 is missing"

    Scenario: A removed member's vote
      Given alice and bob have proposed that lab pays 30uxrn to zoe
      And alice and carol have updated the group lab to "alice, carol" with threshold 2
      When bob executes proposal 1
      Then the transaction fails with "proposal/11"
      And proposal 1 is approved by "alice, bob" and lacks a weight of 1

    Scenario: A lowered threshold
      Given alice has proposed that lab pays 30uxrn to zoe
      And bob and carol have updated the group lab to "alice, bob, carol" with threshold 1
      When alice executes proposal 1
      Then zoe holds 30uxrn

  Rule: The actions run all or none, and a failure leaves the proposal open

    Background:
      Given alice and bob have proposed for lab:
        """
        [{ "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$lab", "to_address": "$zoe", "amount": [{ "denom": "uxrn", "amount": "60" }] },
         { "@type": "/cosmos.bank.v1beta1.MsgSend", "from_address": "$lab", "to_address": "$zoe", "amount": [{ "denom": "uxrn", "amount": "60" }] }]
        """

    Scenario: The second action fails
      When dave executes proposal 1
      Then the proposal's actions fail with "sdk/5"
      And the transaction emits no "transfer" event
      And the transaction emits no "execute_proposal" event
      And proposal 1 is open and records "sdk/5"
      And lab holds 100uxrn

    Scenario: It is tried again
      Given dave has executed proposal 1
      And alice has sent 20uxrn to lab
      When dave executes proposal 1
      Then proposal 1 is executed
      And zoe holds 120uxrn

    Scenario: Running out of gas in an action is not recorded against the proposal
      Given alice has sent 20uxrn to lab
      And the next transaction has gas for part of the actions when dave executes proposal 1
      When dave executes proposal 1
      Then the transaction fails in its block with "sdk/11"
      And proposal 1 is open
