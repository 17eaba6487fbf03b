@spec:contract#challenge-a-transition
Feature: Challenge a transition, and decide the challenge

  Background:
    Given a pool of 1 oracle with a quorum of 1
    And grace has funded an ecological contract with '{}'
    And the oracles agree on the transition '{"actions": [{"pay": {"to": "$zoe", "amount": {"amount": "600"}}}]}'

  Rule: The arbiter decides whether a challenged transition runs

    Background:
      Given erin has sent the contract module's Challenge with '{"reason": "the result is of another field"}'
      And 601 seconds have passed
      Then erin has lost 40uxrn since genesis
      And zoe holds 0uxrn

    Scenario: A challenge is upheld
      When ivan sends the contract module's Decide with '{"decision": "DECISION_UPHOLD", "request_id": 1}'
      Then the transaction emits "contract_decision" with:
        | upheld | true |
      And the ecological contract has recorded "contract/9", and can accept input
      And erin has lost 0uxrn since genesis
      And contract holds 900uxrn

    Scenario: A challenge is dismissed
      When ivan has sent the contract module's Decide with '{"decision": "DECISION_DISMISS"}'
      Then the ecological contract is in CAN_ACCEPT_INPUT
      And zoe holds 600uxrn
      And contract holds 340uxrn

    Scenario: A challenge is left undecided
      When 3000 seconds have passed
      Then zoe holds 600uxrn
      And erin has lost 0uxrn since genesis

    Scenario: Decisions and challenges that are refused
      When grace sends the contract module's Decide with '{"decision": "DECISION_UPHOLD"}'
      Then the transaction fails with "contract/8"
      When ivan sends the contract module's Decide
      Then the transaction fails with "sdk/18"
      When ivan sends the contract module's Decide with '{"decision": "DECISION_UPHOLD", "request_id": 2}'
      Then the transaction fails with "contract/4"
      When frank sends the contract module's Challenge
      Then the transaction fails with "contract/4"

  Rule: Only a pending transition is challenged, and only a challenge is decided

    Scenario: Too early to decide, and too late to challenge
      When ivan sends the contract module's Decide with '{"decision": "DECISION_UPHOLD"}'
      Then the transaction fails with "contract/4"
      When 601 seconds have passed
      And erin sends the contract module's Challenge
      Then the transaction fails with "contract/4"

  @spec:contract#genesis @spec:contract#queries
  Rule: A challenge outlives an export

    Scenario: It is decided on the new chain
      Given erin has sent the contract module's Challenge
      When the chain is exported and imported
      And "weft.contract.v1.Query/Contracts" is queried
      Then the answer has '{"contracts": [{"address": "$contract", "challenge": {"challenger": "$erin"}}]}'
      When ivan has sent the contract module's Decide with '{"decision": "DECISION_DISMISS"}'
      And "weft.contract.v1.Query/Contract" is queried with '{"address": "$contract"}'
      Then the answer has '{"balance": [{"amount": "340"}]}'

    Scenario: A genesis that contradicts itself is refused
      Then a chain does not start from this chain's export with any of these changes:
        | contract.contracts.0.pending            | null   | has a pending transition exactly |
        | contract.contracts.0.terms.capabilities | []     | beyond the contract              |
        | contract.contracts.0.address            | "$bob" | belongs                          |
