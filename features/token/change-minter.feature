@spec:token#change-the-minter
Feature: Change a token's minter

  Background:
    Given alice has created the denom "carbon" with minter alice
    And alice has delegated "mint/carbon" to bob

  Rule: The root moves, and its delegates lose the capability

    Scenario: To another actor, though a ring leads back to the former one
      Given bob has delegated "mint/carbon" to alice
      When alice hands the minting of carbon to carol
      Then the transaction emits "revoke_capability" with:
        | capability | mint/carbon |
        | actor      | $alice      |
      And "mint/carbon" is held by "carol"
      And "mint/carbon" is not held by "alice, bob"

    Scenario: To nobody
      Given alice has handed the minting of carbon to nobody
      When alice mints 1carbon for zoe
      Then the transaction fails with "action/4"
      When alice hands the minting of carbon to alice
      Then the transaction fails with "token/9"

    Scenario: A new minter left out by mistake does not end minting
      When alice sends "weft.token.v1.MsgChangeMinter":
        """
        { "minter": "$alice", "denom": "carbon" }
        """
      Then the transaction fails with "token/10"

  Rule: Only the minter changes the minter

    Scenario: A delegate
      When bob hands the minting of carbon to bob
      Then the transaction fails with "token/9"
