@spec:action#execute-actions
Feature: Execute actions

  Background:
    Given alice has delegated "send/$alice" to bob

  Rule: An actor executes actions with the capabilities that it holds

    Scenario: Of two kinds
      Given bob has created the denom "carbon" with minter bob
      When bob sends "weft.action.v1.MsgExecute":
        """
        { "actor": "$bob", "actions": [
          { "@type": "/weft.action.v1.MsgSend", "actor": "$bob", "from_address": "$alice", "to_address": "$zoe", "amount": [{ "denom": "uxrn", "amount": "5" }] },
          { "@type": "/weft.token.v1.MsgMint", "actor": "$bob", "recipient": "$zoe", "amount": { "denom": "carbon", "amount": "7" } }] }
        """
      Then zoe holds 5uxrn
      And zoe holds 7carbon

    Scenario: Without the capability
      When carol executes 1 actions that each spend 5uxrn of alice's on zoe
      Then the transaction fails with "action/4"

    Scenario: An action with another signer
      When carol sends "weft.action.v1.MsgExecute":
        """
        { "actor": "$carol", "actions": [
          { "@type": "/weft.action.v1.MsgSend", "actor": "$bob", "from_address": "$alice", "to_address": "$zoe", "amount": [{ "denom": "uxrn", "amount": "5" }] }] }
        """
      Then the transaction fails with "sdk/4"

  Rule: Only actions are executed

    Scenario: A message that no capability accepts
      When bob sends "weft.action.v1.MsgExecute":
        """
        { "actor": "$bob", "actions": [{ "@type": "/weft.action.v1.MsgDelegate", "delegator": "$bob", "delegate": "$zoe", "capability": "send/$bob" }] }
        """
      Then the transaction fails with "action/9"

    Scenario Outline: <count> actions
      When bob executes <count> actions that each spend 1uxrn of alice's on zoe
      Then the transaction <outcome>

      Examples:
        | count | outcome                |
        | 0     | fails with "action/10" |
        | 100   | succeeds               |
        | 101   | fails with "action/11" |
