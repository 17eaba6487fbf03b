@spec:consortium#the-authority
Feature: The consortium is the chain's authority

  @spec:consortium#query-the-consortium
  Rule: On a development chain it is a group of the first account

    Scenario: Group 0
      Given zero is the address with the bytes 4700
      When "weft.consortium.v1.Query/Authority" is queried
      Then the answer has '{ "authority": "$zero" }'
      And the group zero has the members "alice" and the threshold 1

  Rule: Nobody else governs

    Scenario Outline: Its member, in her own name, sends <type>
      When alice sends "weft.consortium.v1.<type>":
        """
        { "authority": "$alice" }
        """
      Then the transaction fails with "sdk/4"

      Examples:
        | type                     |
        | MsgUpdateValidators      |
        | MsgUpdateConsensusParams |
        | MsgScheduleUpgrade       |
        | MsgCancelUpgrade         |

    Scenario: Another group
      Given the group lab of "bob" with threshold 1
      When bob proposes for lab, trying to execute it:
        """
        [{ "@type": "/weft.consortium.v1.MsgScheduleUpgrade", "authority": "$lab", "name": "v2", "height": "99" }]
        """
      Then the proposal's actions fail with "sdk/4"

    Scenario: The first group of a chain that has no consortium
      Given the genesis has "app_state.consortium" set to "{}"
      When the authority sends "weft.consortium.v1.MsgScheduleUpgrade" with '{ "name": "v2", "height": "99" }'
      Then the proposal's actions fail with "sdk/4"

  Rule: It sets module parameters

    Scenario: The chain-wide minimum fee
      Given the authority has sent "weft.fee.v1.MsgUpdateParams" with '{ "params": { "minimum_gas_prices": "0.5uxrn" } }'
      When bob sends 1uxrn to zoe
      Then the transaction fails with "sdk/13"
      Given the next transaction has:
        | gas | 200000     |
        | fee | 100000uxrn |
      When bob sends 1uxrn to zoe
      Then the transaction succeeds
