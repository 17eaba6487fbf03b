@spec:token#create-a-denom
Feature: Create a denom

  Rule: A denom starts with a minter and initial balances in the bank

    Scenario: Two holders
      When alice creates the denom "carbon" with minter bob and balances "carol:100, zoe:20"
      Then the transaction emits "create_denom" with:
        | denom  | carbon |
        | minter | $bob   |
      And zoe holds 20carbon
      And the token carbon has a supply of 120
      And "mint/carbon" is held by "bob"
      And "mint/carbon" is not held by "alice"
      When carol sends 30carbon to zoe
      Then zoe holds 50carbon

    Scenario Outline: <case>
      When alice creates the denom "carbon" with minter alice and balances "<balances>"
      Then the transaction fails with "<error>"
      And "mint/carbon" is not held by "alice"
      And bob holds 0carbon

      Examples:
        | case               | balances        | error   |
        | One holder twice   | bob:1, bob:2    | token/5 |
        | A balance of zero  | bob:1, carol:0  | sdk/10  |
        | A negative balance | bob:9, carol:-1 | sdk/10  |

    @spec:token#limits
    Scenario: Too many balances
      When alice creates a denom with 1001 initial balances
      Then the transaction fails with "token/6"

  Rule: An invalid, existing or reserved denom is refused

    Scenario Outline: <case>
      Given the genesis has "app_state.bank.balances.+" set to '{ "address": "$zoe", "coins": [{ "denom": "water", "amount": "1" }] }'
      And alice has created the denom "carbon" with minter alice
      When bob creates the denom "<denom>" with minter bob
      Then the transaction fails with "<error>"

      Examples:
        | case                            | denom      | error   |
        | Starting with a digit           | 1carbon    | token/2 |
        | A token that has no supply yet  | carbon     | token/3 |
        | The same in other letters       | Carbon     | token/3 |
        | Coins from genesis              | water      | token/3 |
        | The chain's own                 | uxrn       | token/4 |
        | The chain's own, as people say  | XRN        | token/4 |
        | A voucher that has not come yet | ibc/27394F | token/4 |

  @spec:token#query-tokens
  Rule: Tokens can be looked up

    Scenario: One, all, and an unknown one
      Given alice has created the denom "soil/Carbon" with minter bob
      When "weft.token.v1.Query/Token" is queried with '{ "denom": "soil/Carbon" }'
      Then the answer has '{ "token": { "denom": "soil/Carbon", "creator": "$alice", "minter": "$bob" } }'
      When "weft.token.v1.Query/Tokens" is queried
      Then the answer has '{ "tokens": [{ "denom": "soil/Carbon" }] }'
      And the token soil/Carbon has a supply of 0
      When "weft.token.v1.Query/Supply" is queried with '{ "denom": "uxrn" }'
      Then the query's log contains "no token has this denom"
