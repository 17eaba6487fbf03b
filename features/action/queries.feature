@spec:action#query-capabilities
Feature: Query capabilities

  Background:
    Given alice has created the denom "carbon" with minter alice
    And alice has delegated "mint/carbon" to bob
    And bob has delegated "mint/carbon" to carol

  Scenario: The chain that reaches a holder
    When "weft.action.v1.Query/Holds" is queried with '{ "actor": "$carol", "capability": "mint/carbon" }'
    Then the answer has '{ "holds": true, "chain": ["$alice", "$bob", "$carol"] }'

  Scenario: An actor's roots and delegations
    When "weft.action.v1.Query/Roots" is queried with '{ "actor": "$alice" }'
    Then the answer has '{ "capabilities": ["mint/carbon"] }'
    When "weft.action.v1.Query/DelegationsTo" is queried with '{ "delegate": "$bob" }'
    Then the answer has '{ "delegations": [{ "capability": "mint/carbon", "delegator": "$alice", "delegate": "$bob" }] }'
    When "weft.action.v1.Query/DelegationsFrom" is queried with '{ "delegator": "$bob" }'
    Then the answer has '{ "delegations": [{ "capability": "mint/carbon", "delegator": "$bob", "delegate": "$carol" }] }'

  Scenario: The kinds and what they accept
    When "weft.action.v1.Query/Kinds" is queried
    Then the answer lists the kind "mint", which accepts "/weft.token.v1.MsgMint"
