@spec:bank#enable-and-disable-sends
Feature: MsgUpdateParams and MsgSetSendEnabled

  Rule: The authority sets the default, and overrides it for single denoms

    @spec:bank#supply-and-parameter-queries
    Scenario: Everything is disabled, then one denom enabled, then its override dropped
      Given the authority has sent "cosmos.bank.v1beta1.MsgUpdateParams" with '{ "params": { "default_send_enabled": false } }'
      When alice sends 1uxrn to bob
      Then the transaction fails with "bank/5"
      Given the authority has sent "cosmos.bank.v1beta1.MsgSetSendEnabled" with '{ "send_enabled": [{ "denom": "uxrn", "enabled": true }] }'
      When alice sends 2uxrn to bob
      Then the transaction succeeds
      When "cosmos.bank.v1beta1.Query/SendEnabled" is queried
      Then the answer has '{ "send_enabled": [{ "denom": "uxrn", "enabled": true }] }'
      When "cosmos.bank.v1beta1.Query/SendEnabled" is queried with '{ "denoms": ["uxrn", "other"] }'
      Then the answer has '{ "send_enabled": [{ "denom": "uxrn", "enabled": true }] }'
      Given the authority has sent "cosmos.bank.v1beta1.MsgSetSendEnabled" with '{ "use_default_for": ["uxrn"] }'
      When alice sends 3uxrn to bob
      Then the transaction fails with "bank/5"

    Scenario Outline: A malformed change
      When the authority sends "cosmos.bank.v1beta1.<message>" with '<fields>'
      Then the authority's message fails with "sdk/18"

      Examples:
        | message           | fields                                                    |
        | MsgSetSendEnabled | { "use_default_for": ["uxrn", "uxrn"] }                   |
        | MsgSetSendEnabled | { "send_enabled": [{ "denom": "x" }] }                    |
        | MsgUpdateParams   | { "params": { "send_enabled": [{ "denom": "uxrn" }] } }   |

  Rule: Nobody else does

    Scenario Outline: bob sends <message>
      When bob sends "cosmos.bank.v1beta1.<message>":
        """
        { "authority": "$bob" }
        """
      Then the transaction fails with "sdk/4"

      Examples:
        | message           |
        | MsgUpdateParams   |
        | MsgSetSendEnabled |
