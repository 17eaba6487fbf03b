@spec:token#mint
Feature: Mint a token

  Background:
    Given alice has created the denom "carbon" with minter bob and balances "alice:10"

  Rule: Minting needs the denom's capability

    Scenario: The minter
      When bob mints 5carbon for zoe
      Then the transaction emits "mint_token" with:
        | recipient | $zoe    |
        | amount    | 5carbon |
      And zoe holds 5carbon
      And the token carbon has a supply of 15

    Scenario: A delegate, until it is undelegated
      Given bob has delegated "mint/carbon" to carol
      And carol has minted 5carbon for zoe
      And bob has undelegated "mint/carbon" from carol
      When carol mints 5carbon for zoe
      Then the transaction fails with "action/4"
      And the token carbon has a supply of 15

    Scenario: The creator
      When alice mints 5carbon for zoe
      Then the transaction fails with "action/4"

  Rule: Only a positive amount of a token is minted, for an account that may receive it

    Scenario Outline: <case>
      When bob mints <coin> for <recipient>
      Then the transaction fails with "<error>"
      And the token carbon has a supply of 10

      Examples:
        | case                 | coin                                                                                 | recipient             | error   |
        | The chain's denom    | 5uxrn                                                                                | zoe                   | token/7 |
        | Other letters        | 5CARBON                                                                              | zoe                   | token/7 |
        | A negative amount    | -5carbon                                                                             | alice                 | sdk/10  |
        | A supply of 2^256    | 115792089237316195423570985008687907853269984665640564039457584007913129639926carbon | zoe                   | token/8 |
        | A module's account   | 5carbon                                                                              | $module:fee_collector | sdk/4   |
