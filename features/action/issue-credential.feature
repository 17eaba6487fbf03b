@spec:action#issue-a-credential
Feature: Issue a credential

  Background:
    Given the claim "No pesticides since 2020" is anchored

  @spec:action#query-credentials
  Rule: A credential records issuer, subject, credential id and claim

    Scenario: By the issuer
      When alice issues alice's credential "organic" to zoe with the claim "No pesticides since 2020"
      Then the transaction emits "issue_credential" with:
        | issuer  | $alice |
        | subject | $zoe   |
      When "weft.action.v1.Query/Credentials" is queried with '{ "subject": "$zoe" }'
      Then the answer has:
        """
        { "credentials": [{ "issuer": "$alice", "subject": "$zoe", "credential_id": "organic", "claim": "$claim" }] }
        """

    Scenario: A claim that is not anchored
      When alice issues alice's credential "organic" to zoe with the claim "No pesticides ever"
      Then the transaction fails with "action/12"

    Scenario: It is never overwritten
      Given alice has issued alice's credential "organic" to zoe with the claim "No pesticides since 2020"
      When alice issues alice's credential "organic" to zoe with the claim "No pesticides since 2020"
      Then the transaction fails with "action/13"

  Rule: The capability covers one issuer's credential id

    Scenario Outline: A delegate issues <issuer>'s "<id>"
      Given alice has delegated "credential/$alice/organic" to bob
      When bob issues <issuer>'s credential "<id>" to zoe with the claim "No pesticides since 2020"
      Then the transaction <outcome>

      Examples:
        | issuer | id           | outcome               |
        | alice  | organic      | succeeds              |
        | alice  | fair-trade   | fails with "action/4" |
        | carol  | organic      | fails with "action/4" |
        | alice  | organic/gold | fails with "action/3" |
