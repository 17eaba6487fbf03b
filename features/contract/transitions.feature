@spec:contract#run-a-transition
Feature: Run a transition

  Background:
    Given a pool of 1 oracle with a quorum of 1

  Rule: Actions run after the challenge window

    Scenario: A final transition pays, and the rest goes back to the creator
      Given grace has funded an ecological contract with '{}'
      When the oracles agree on the transition '{"actions": [{"pay": {"to": "$zoe", "amount": {"amount": "600"}}}], "final": true}'
      And 500 seconds have passed
      Then the ecological contract is in CHALLENGE_WINDOW
      And zoe holds 0uxrn
      When 101 seconds have passed
      Then the ecological contract is in FINALIZED
      And zoe holds 600uxrn
      And contract holds 0uxrn
      And grace has lost 700uxrn since genesis

    Scenario: A contract signs a claim and creates another contract
      Given grace has funded an ecological contract with '{"terms": {"capabilities": ["sign", "create"]}}'
      When the oracles agree on the transition '{"actions": [{"sign": "<a:field> <a:is> <a:green> .\n"}, {"create": {"code": "$machine", "deposit": {"amount": "150"}}}]}'
      And 601 seconds have passed
      Then the ecological contract is in CAN_ACCEPT_INPUT
      And contract holds 250uxrn
      When "weft.contract.v1.Query/Contracts" is queried with '{"creator": "$contract"}'
      Then the answer has '{"contracts": [{"id": 2, "terms": {"arbiter": "$ivan", "capabilities": ["sign", "create"]}}]}'
      And the claim "<a:field> <a:is> <a:green> ." is signed by contract

  Rule: A contract stays within its capabilities

    Scenario Outline: Refused at once: <case>
      Given grace has funded an ecological contract with '{}'
      When the oracles agree on the transition '{"actions": [<action>]}'
      Then the ecological contract has recorded "<error>", and can accept input

      Examples:
        | case                 | action                                                               | error      |
        | minting              | {"mint": {"to": "$zoe", "amount": {"denom": "tree", "amount": "1"}}} | contract/7 |
        | another's money      | {"pay": {"to": "$zoe", "from": "$grace", "amount": {"amount": "1"}}} | contract/7 |
        | creating a contract  | {"create": {"code": "$machine"}}                                     | contract/7 |
        | an empty action      | {}                                                                   | contract/6 |
        | an unheard-of action | {"burn": {}}                                                         | contract/6 |

    Scenario: Minting also needs the capability to be delegated
      Given alice has sent "weft.token.v1.MsgCreateDenom":
        """
        {"creator": "$alice", "denom": "tree", "minter": "$alice"}
        """
      And grace has funded an ecological contract with '{"terms": {"capabilities": ["mint/tree"]}}'
      When the oracles agree on the transition '{"actions": [{"mint": {"to": "$zoe", "amount": {"denom": "tree", "amount": "5"}}}]}'
      And 601 seconds have passed
      Then the ecological contract has recorded "action/4", and can accept input
      Given alice has sent "weft.action.v1.MsgDelegate":
        """
        {"delegator": "$alice", "delegate": "$contract", "capability": "mint/tree"}
        """
      And erin has sent the contract module's SendInput
      When the oracles agree on the transition '{"actions": [{"mint": {"to": "$zoe", "amount": {"denom": "tree", "amount": "5"}}}]}'
      And 601 seconds have passed
      Then zoe holds 5tree

  Rule: A transition that fails changes nothing, and the chain goes on

    Scenario Outline: The second action fails: <case>
      Given grace has funded an ecological contract with '{}'
      When the oracles agree on the transition '{"actions": [{"pay": {"to": "$zoe", "amount": {"amount": "1"}}}, {"pay": <payment>}], "final": true}'
      And 601 seconds have passed
      Then the ecological contract has recorded "<error>", and can accept input
      And the ecological contract has '{"state": ""}'
      And zoe holds 0uxrn

      Examples:
        | case                | payment                                             | error  |
        | too little money    | {"to": "$zoe", "amount": {"amount": "900"}}         | sdk/5  |
        | a blocked recipient | {"to": "$module:oracle", "amount": {"amount": "1"}} | sdk/4  |
        | no address          | {"to": "nobody", "amount": {"amount": "1"}}         | sdk/7  |
        | no amount           | {"to": "$zoe"}                                      | sdk/10 |

    Scenario: The actions run out of gas
      Given grace has funded an ecological contract whose terms are costly to copy
      When the oracles agree on 32 new contracts
      And 601 seconds have passed
      Then the ecological contract has recorded "sdk/11", and can accept input

    Scenario: The state is no canonical graph
      Given grace has funded an ecological contract with '{}'
      When the oracles agree on the transition '{"state": "nonsense"}'
      And 601 seconds have passed
      Then the ecological contract has recorded "data/2", and can accept input

    Scenario: The oracles time out
      Given grace has funded an ecological contract with '{}'
      When 61 seconds have passed
      Then the ecological contract has recorded "contract/5", and can accept input
      And contract holds 1000uxrn
