@spec:contract#create-a-contract
Feature: Create an ecological contract

  Background:
    Given a pool of 1 oracle with a quorum of 1

  Rule: The creator pays the deposit and the function's bond, and the first transition starts

    Scenario: A contract is created
      When grace creates an ecological contract with '{}'
      Then the transaction emits "contract_create" with:
        | contract | $contract |
        | creator  | $grace    |
      And grace has lost 1500uxrn since genesis
      And the ecological contract is in TRANSITIONING
      And contract holds 900uxrn

    Scenario Outline: Refused: <case>
      When grace creates an ecological contract with '<fields>'
      Then the transaction fails with "<error>"

      Examples:
        | case                  | fields                                  | error      |
        | no challenge window   | {"terms": {"challenge_window": "0s"}}   | contract/2 |
        | an unknown capability | {"terms": {"capabilities": ["govern"]}} | contract/2 |
        | no arbiter            | {"terms": {"arbiter": ""}}              | sdk/7      |
        | an unknown pool       | {"terms": {"pool_id": 2}}               | oracle/3   |

    Scenario: Code and state must be stored graphs
      Given heidi has registered the function "ASK {}"
      When grace creates an ecological contract with '{"code": "$sparql"}'
      Then the transaction fails with "oracle/7"
      When grace creates an ecological contract with '{"state": "$sparql"}'
      Then the transaction fails with "contract/2"

  Rule: Creating for another needs two of that one's capabilities

    Scenario: An agent creates a contract for a funder
      Given grace has sent "weft.action.v1.MsgDelegate":
        """
        {"delegator": "$grace", "delegate": "$frank", "capability": "create-contract/$grace"}
        """
      When frank creates an ecological contract with '{"creator": "$grace"}'
      Then the transaction's log contains "lacks send/$grace"
      Given grace has sent "weft.action.v1.MsgDelegate":
        """
        {"delegator": "$grace", "delegate": "$frank", "capability": "send/$grace"}
        """
      When frank creates an ecological contract with '{"creator": "$grace"}'
      Then the ecological contract has '{"creator": "$grace"}'
      And grace has lost 1500uxrn since genesis
