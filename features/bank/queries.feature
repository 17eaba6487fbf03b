Feature: Bank queries

  Background:
    Given the genesis has "app_state.bank.balances.+" set to:
      """
      { "address": "$holder", "coins": [{ "denom": "ccc", "amount": "3" }, { "denom": "aaa", "amount": "1" }, { "denom": "bbb", "amount": "2" }] }
      """
    And the genesis has "app_state.bank.denom_metadata.+" set to:
      """
      { "base": "aaa", "display": "kiloa", "denom_units": [{ "denom": "aaa" }, { "denom": "kiloa", "exponent": 3 }] }
      """

  @spec:bank#balance-queries
  Rule: Balances are read by owner and by denom

    Scenario: By owner
      When "cosmos.bank.v1beta1.Query/Balance" is queried with '{ "address": "$holder", "denom": "bbb" }'
      Then the answer has '{ "balance": { "denom": "bbb", "amount": "2" } }'
      When "cosmos.bank.v1beta1.Query/SpendableBalanceByDenom" is queried with '{ "address": "$holder", "denom": "zzz" }'
      Then the answer has '{ "balance": { "denom": "zzz", "amount": "0" } }'
      When "cosmos.bank.v1beta1.Query/SpendableBalances" is queried with '{ "address": "$holder" }'
      Then the answer has '{ "balances": [{ "amount": "1" }, { "amount": "2" }, { "amount": "3" }] }'
      When "cosmos.bank.v1beta1.Query/AllBalances" is queried with '{ "address": "$holder", "resolve_denom": true }'
      Then the answer has '{ "balances": [{ "denom": "kiloa" }, { "denom": "bbb" }, { "denom": "ccc" }] }'

    Scenario: By denom
      When "cosmos.bank.v1beta1.Query/DenomOwners" is queried with '{ "denom": "ccc" }'
      Then the answer has '{ "denom_owners": [{ "address": "$holder", "balance": { "amount": "3" } }] }'
      Given holder has sent 3ccc to bob
      When "cosmos.bank.v1beta1.Query/DenomOwnersByQuery" is queried with '{ "denom": "ccc" }'
      Then the answer has '{ "denom_owners": [{ "address": "$bob" }] }'

    @spec:errors#query-errors
    Scenario: A bad address or denom
      When "cosmos.bank.v1beta1.Query/Balance" is queried with '{ "address": "nobody", "denom": "aaa" }'
      Then the query fails with "sdk/18"
      And the query's log contains "code = InvalidArgument desc = invalid address"
      When "cosmos.bank.v1beta1.Query/Balance" is queried with '{ "address": "$holder", "denom": "!" }'
      Then the query's log contains "invalid denom: !"

  @spec:types#pagination
  Rule: Lists come a page at a time

    Scenario Outline: <case>
      When "cosmos.bank.v1beta1.Query/AllBalances" is queried with '{ "address": "$holder", "pagination": <request> }'
      Then the answer has '{ "balances": <page>, "pagination": { "next_key": <next>, "total": "<total>" } }'

      Examples:
        | case                  | request                                        | page                 | next   | total |
        | No limit counts       | {}                                             | [{}, {}, {}]         | null   | 3     |
        | A limit               | { "limit": 1 }                                 | [{ "denom": "aaa" }] | "YmJi" | 0     |
        | A key                 | { "limit": 1, "key": "YmJi" }                  | [{ "denom": "bbb" }] | "Y2Nj" | 0     |
        | A key, in reverse     | { "limit": 1, "key": "YmJi", "reverse": true } | [{ "denom": "bbb" }] | "YWFh" | 0     |
        | An offset and a count | { "limit": 1, "offset": 2, "count_total": true } | [{ "denom": "ccc" }] | null | 3     |

    Scenario: A key and an offset
      When "cosmos.bank.v1beta1.Query/TotalSupply" is queried with '{ "pagination": { "key": "YmJi", "offset": 1 } }'
      Then the query fails with "sdk/18"

  @spec:bank#supply-and-parameter-queries @spec:bank#genesis
  Rule: The supply is the sum of the balances

    Scenario: Supply and parameters
      When "cosmos.bank.v1beta1.Query/SupplyOf" is queried with '{ "denom": "uxrn" }'
      Then the answer has '{ "amount": { "amount": "10000000000000000" } }'
      When "cosmos.bank.v1beta1.Query/TotalSupply" is queried
      Then the answer has '{ "supply": [{ "denom": "aaa", "amount": "1" }, {}, {}, { "denom": "uxrn" }] }'
      When "cosmos.bank.v1beta1.Query/Params" is queried
      Then the answer has '{ "params": { "default_send_enabled": true } }'

  @spec:bank#denom-metadata
  Rule: Metadata describes a denom

    @spec:errors#query-errors
    Scenario: Known and unknown denoms
      When "cosmos.bank.v1beta1.Query/DenomsMetadata" is queried
      Then the answer has '{ "metadatas": [{ "base": "aaa" }] }'
      When "cosmos.bank.v1beta1.Query/DenomMetadata" is queried with '{ "denom": "aaa" }'
      Then the answer has '{ "metadata": { "display": "kiloa" } }'
      When "cosmos.bank.v1beta1.Query/DenomMetadataByQueryString" is queried with '{ "denom": "bbb" }'
      Then the query fails with "sdk/22"
