Feature: Fees

  @spec:fee#paying-the-fee
  Rule: The fee goes from its payer to the fee collector

    Scenario: The first signer pays
      Given the next transaction has:
        | fee | 40uxrn |
      When alice sends 1uxrn to bob
      Then alice has lost 41uxrn since genesis
      And $module:fee_collector holds 40uxrn
      And the transaction emits "tx" with:
        | fee       | 40uxrn |
        | fee_payer | $alice |

    Scenario: Another account signs as payer
      Given the next transaction has:
        | fee   | 40uxrn |
        | payer | $carol |
      When alice and carol send "cosmos.bank.v1beta1.MsgSend":
        """
        { "from_address": "$alice", "to_address": "$bob", "amount": [{ "denom": "uxrn", "amount": "1" }] }
        """
      Then alice has lost 1uxrn since genesis
      And carol has lost 40uxrn since genesis

    @spec:errors#money-and-gas @spec:errors#errors-without-a-code
    Scenario Outline: <case>
      Given the next transaction has:
        | <option> | <value> |
      When alice sends 1uxrn to bob
      Then CheckTx refuses the transaction with "<error>"
      And alice's sequence is 0

      Examples:
        | case                     | option  | value                 | error       |
        | A fee beyond the balance | fee     | 2000000000000000uxrn  | sdk/5       |
        | No gas                   | gas     | 0                     | sdk/11      |
        | A payer who did not sign | payer   | $carol                | sdk/4       |
        | A granter                | granter | $carol                | undefined/1 |

  @spec:fee#paying-the-fee @spec:errors#money-and-gas
  Rule: A node can ask for a minimum

    Scenario Outline: <fee> for 200,001 gas
      Given the setting "minimum-gas-prices" is "0.01uxrn"
      And the next transaction has:
        | gas | 200001 |
        | fee | <fee>  |
      When alice sends 1uxrn to bob
      Then the transaction <outcome>

      Examples:
        | fee      | outcome             |
        | 2000uxrn | fails with "sdk/13" |
        | 2001uxrn | succeeds            |

  @spec:fee#set-the-minimum-fee
  Rule: The authority sets the chain's minimum

    @spec:fee#minimum-fee-query
    Scenario: Free transactions end
      Given the authority has sent "weft.fee.v1.MsgUpdateParams" with '{ "params": { "minimum_gas_prices": "0.5uxrn" } }'
      When alice sends 1uxrn to bob
      Then CheckTx refuses the transaction with "sdk/13"
      And the transaction's log contains "required: 5000000uxrn"
      When "weft.fee.v1.Query/Params" is queried
      Then the answer has '{ "params": { "minimum_gas_prices": "0.5uxrn" } }'

    Scenario: Text that is no price
      When the authority sends "weft.fee.v1.MsgUpdateParams" with '{ "params": { "minimum_gas_prices": "cheap" } }'
      Then the authority's message fails with "sdk/10"

    Scenario: bob tries
      When bob sends "weft.fee.v1.MsgUpdateParams":
        """
        { "authority": "$bob" }
        """
      Then the transaction fails with "sdk/4"
