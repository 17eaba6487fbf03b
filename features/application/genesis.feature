@spec:application#genesis
Feature: Genesis

  Rule: A mistake is named by its path

    @spec:bank#genesis @spec:auth#genesis
    Scenario Outline: <cause>
      Given the genesis has "app_state.<path>" set to '<value>'
      Then the node does not start, because of "<cause>"

      Examples:
        | path                     | value                                                               | cause                                |
        | staking                  | {}                                                                  | app_state.staking belongs to no module |
        | chain.denom              | "1"                                                                 | app_state.chain: denom               |
        | bank.balancez            | []                                                                  | balancez                             |
        | bank.balances.+          | { "address": "nobody" }                                             | invalid balance address              |
        | bank.balances.+          | { "address": "$alice" }                                             | two entries                          |
        | bank.balances.0.coins.0.amount | "-1"                                                          | not positive                         |
        | bank.supply              | [{ "denom": "uxrn", "amount": "1" }]                                | the balances add up to               |
        | bank.denom_metadata      | [{ "base": "uxrn", "display": "xrn", "denom_units": [{ "denom": "uxrn" }] }] | display denom               |
        | auth.accounts.+          | { "@type": "/cosmos.auth.v1beta1.BaseAccount", "address": "$bob" }  | listed twice                         |
        | auth.params.tx_sig_limit | "0"                                                                 | params.tx_sig_limit                  |

  Rule: What is left out has its default

    @spec:auth#genesis
    Scenario: No auth section
      Given the genesis has "app_state.auth" set to 'null'
      When bob sends 1uxrn to alice
      Then the transaction succeeds

    @spec:auth#genesis
    Scenario: An account without a number
      Given the genesis has "app_state.auth.accounts.+" set to '{ "@type": "/cosmos.auth.v1beta1.BaseAccount", "address": "$late" }'
      When "cosmos.auth.v1beta1.Query/AccountInfo" is queried with '{ "address": "$late" }'
      Then the answer has '{ "info": { "account_number": "10" } }'
