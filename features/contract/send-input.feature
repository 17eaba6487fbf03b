@spec:contract#start-a-transition
Feature: Start a transition

  Background:
    Given a pool of 1 oracle with a quorum of 1

  Rule: Input starts a transition at its sender's cost

    Scenario: Input waits for the contract to be ready
      Given grace has funded an ecological contract with '{}'
      When erin sends the contract module's SendInput
      Then the transaction fails with "contract/4"
      When the oracles agree on the transition '{}'
      And 601 seconds have passed
      And erin has sent the contract module's SendInput with '{"input": "$machine"}'
      Then the ecological contract is in TRANSITIONING
      And erin has lost 100uxrn since genesis
      And contract holds 900uxrn

    Scenario: Nobody goes round the contract to its function, or to a contract that is not there
      Given grace has funded an ecological contract with '{}'
      When erin sends the oracle module's CreateRequest with '{"function_id": 1}'
      Then the transaction fails with "oracle/4"
      When erin sends the contract module's SendInput with '{"contract": "$bob"}'
      Then the transaction fails with "contract/3"

    Scenario: The sender makes up a slashed bond
      Given grace has funded an ecological contract with '{}'
      And 61 seconds have passed
      When erin has sent the contract module's SendInput
      Then erin has lost 150uxrn since genesis

  Rule: Its time starts a transition at the contract's cost, once

    Scenario: The time outlives a failed input, and then comes
      Given grace has funded an ecological contract with '{}'
      And the oracles agree on the transition '{"next_transition_time": "2090-01-01T00:00:00Z"}'
      And 601 seconds have passed
      And erin has sent the contract module's SendInput
      And the selected oracles answer "error"
      Then the ecological contract has '{"next_transition_time": "2090-01-01T00:00:00Z"}'
      When 2100000000 seconds have passed
      Then the ecological contract is in TRANSITIONING
      And the ecological contract has '{"next_transition_time": null}'
      And contract holds 800uxrn

    Scenario: A contract that cannot pay the fee waits for input
      When grace has funded an ecological contract with '{"deposit": []}'
      Then the ecological contract has recorded "sdk/5", and can accept input
      And the ecological contract has '{"next_transition_time": null}'

    Scenario: More contracts are due than a block takes
      Then of 12 new ecological contracts, 10 start in their block
