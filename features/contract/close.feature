@spec:contract#close-a-contract
Feature: Close a contract

  Background:
    Given a pool of 1 oracle with a quorum of 1
    And grace has funded an ecological contract with '{}'

  Rule: The arbiter closes a contract that is at rest, and anyone empties one that is finalized

    Scenario: The money goes back to the creator
      When ivan sends the contract module's Close
      Then the transaction fails with "contract/4"
      Given the oracles agree on the transition '{"next_transition_time": "2090-01-01T00:00:00Z"}'
      And 601 seconds have passed
      When grace sends the contract module's Close
      Then the transaction fails with "contract/8"
      When ivan has sent the contract module's Close
      Then the ecological contract is in FINALIZED
      And grace has lost 100uxrn since genesis
      When erin sends the contract module's SendInput
      Then the transaction fails with "contract/4"
      Given erin has sent 30uxrn to contract
      When frank has sent the contract module's Close
      Then grace has lost 70uxrn since genesis
