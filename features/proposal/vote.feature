@spec:proposal#vote
Feature: Vote on a proposal

  Background:
    Given the group lab of "alice, bob, carol" with threshold 2
    And alice has sent 100uxrn to lab
    And alice has proposed that lab pays 60uxrn to zoe

  Rule: A member has one vote, which can change

    Scenario: A yes
      When bob votes yes on proposal 1
      Then the transaction emits "proposal_vote" with:
        | proposal_id | 1    |
        | voter       | $bob |
        | choice      | yes  |
      And proposal 1 is approved by "alice, bob" and lacks a weight of 0

    Scenario: A repeated vote counts once
      When alice votes yes on proposal 1, trying to execute it
      Then proposal 1 is approved by "alice" and lacks a weight of 1
      And lab holds 100uxrn

    Scenario: A no takes back a yes
      Given bob has voted yes on proposal 1
      And bob has voted no on proposal 1
      When dave executes proposal 1
      Then the transaction fails with "proposal/11"

    Scenario: A no is not a veto
      Given alice has voted no on proposal 1
      When bob and carol vote yes on proposal 1, trying to execute it
      Then zoe holds 60uxrn

    Scenario: Neither yes nor no
      When bob votes blank on proposal 1
      Then the transaction fails with "proposal/10"

  Rule: Only direct and transitive members vote

    Scenario: A stranger
      When dave votes yes on proposal 1, trying to execute it
      Then the transaction fails with "proposal/2"

    Scenario: The members of a member group satisfy it
      Given the group field of "dave, erin" with threshold 2
      And alice and bob have updated the group lab to "alice, field" with threshold 2
      And dave has voted yes on proposal 1
      Then proposal 1 is approved by "alice, dave" and lacks a weight of 1
      When erin votes yes on proposal 1, trying to execute it
      Then zoe holds 60uxrn

  Rule: Only an open proposal takes votes

    Scenario: An unknown proposal
      When bob votes yes on proposal 2
      Then the transaction fails with "proposal/8"

    Scenario: An executed proposal
      Given bob has voted yes on proposal 1, trying to execute it
      When carol votes yes on proposal 1, trying to execute it
      Then the transaction fails with "proposal/9"
      And lab holds 40uxrn
