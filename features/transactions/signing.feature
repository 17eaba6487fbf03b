Feature: Signing

  @spec:transactions#direct-signing
  Rule: Every signer of a message signs

    Scenario: Two signers
      When alice and bob each pay carol in one transaction
      Then the transaction succeeds
      And the transaction emits "tx" with:
        | acc_seq | $bob/0 |
      And bob's sequence is 1

    Scenario: The key may be left out once the account has one
      Given alice has sent 1uxrn to bob
      When alice sends a payment with no key
      Then the transaction succeeds

    Scenario: An ed25519 account
      When a funded ed25519 account pays bob
      Then the transaction succeeds

    Scenario: Among many transactions that arrive together, only the forged one is refused
      When 60 payments arrive in one batch, of which number 31 is forged
      Then exactly that one is refused with "sdk/4"

  @spec:transactions#amino-json-signing @spec:types#options
  Rule: Amino JSON signs what it can show

    Scenario: CosmJS's amino signer
      When alice pays bob with CosmJS's amino signer and the memo "<a & b>"
      Then bob has gained 1uxrn since genesis

    Scenario: An unknown field
      When alice sends a payment with a non-critical unknown field, in amino JSON
      Then CheckTx refuses the transaction with "sdk/4"

  @spec:transactions#multisig-keys
  Rule: A multisig needs its threshold of right signatures

    Scenario: CosmJS's multisig
      When bob and dave sign with CosmJS for the 2-of-3 multisig of bob, carol and dave
      Then the transaction succeeds

    Scenario: One signature is too few
      When only carol signs for the 2-of-3 multisig of bob, carol and dave
      Then CheckTx refuses the transaction with "sdk/4"

    Scenario: A stranger signs for a member
      When bob, and judy in dave's place, sign for the 2-of-3 multisig of bob, carol and dave
      Then CheckTx refuses the transaction with "sdk/4"
