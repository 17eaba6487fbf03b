@spec:proposal#withdraw-a-proposal
Feature: Withdraw a proposal

  Background:
    Given the group lab of "alice, bob, carol" with threshold 2
    And alice has sent 100uxrn to lab
    And alice and bob have proposed that lab pays 60uxrn to zoe

  Rule: Any one proposer withdraws an open proposal

    Scenario: It can no longer be executed
      When bob withdraws proposal 1
      Then the transaction emits "withdraw_proposal" with:
        | proposal_id | 1    |
        | proposer    | $bob |
      And proposal 1 is withdrawn
      When alice executes proposal 1
      Then the transaction fails with "proposal/9"

    Scenario: A member who did not propose it
      When carol withdraws proposal 1
      Then the transaction fails with "proposal/13"
      And proposal 1 is open

    Scenario: An executed proposal
      Given alice has executed proposal 1
      When alice withdraws proposal 1
      Then the transaction fails with "proposal/9"
