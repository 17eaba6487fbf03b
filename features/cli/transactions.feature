@spec:cli#transaction-flags
Feature: Transactions on the command line

  Background:
    Given a running node

  Rule: A transaction is sent, waited for and reported

    Scenario: With a note, a fee payer and amino JSON
      When "weft tx bank send alice $zoe 5uxrn --gas auto --note hi --fees 7uxrn --fee-payer bob --sign-mode amino-json --yes=true -o=json" is run
      Then the command prints JSON that has:
        """
        {
          "code": 0,
          "responses": [{ "@type": "/cosmos.bank.v1beta1.MsgSendResponse" }],
          "tx": { "body": { "memo": "hi" }, "auth_info": { "fee": { "payer": "$bob" } } }
        }
        """
      And zoe holds 5uxrn
      And bob has lost 7uxrn since genesis

    Scenario: Simulated gas is enough, and is priced
      When "weft tx bank multi-send alice $zoe $yan 9uxrn --split --gas auto --gas-prices 0.5uxrn -y -o json" is run
      Then the fee is 0.5uxrn for each unit of a gas limit just above the gas used
      And yan holds 4uxrn

    Scenario: An unordered, non-atomic transaction uses no sequence
      When "weft tx bank send alice $zoe 5uxrn --unordered --timeout-duration 2m --non-atomic -y -o json" is run
      Then the command prints JSON that has:
        """
        { "gas_wanted": "200000", "tx": { "body": { "unordered": true, "extension_options": [{ "@type": "/weft.tx.v1.NonAtomic" }] } } }
        """
      And alice's sequence is 0

    Scenario: A periodic vesting account comes from wasmd's file
      Given a file named "periods.json":
        """
        { "start_time": 4000000000, "periods": [{ "coins": "3uxrn", "length_seconds": 60 }, { "coins": "4uxrn", "length_seconds": 9 }] }
        """
      When "weft tx vesting create-periodic-vesting-account $zoe periods.json --from alice --gas auto -y" is run
      Then the command prints "code: 0"
      And zoe holds 7uxrn

    Scenario: A timeout counts from a clock that was moved
      Given the RPC's "dev_advance_time" has been called with '{"seconds":86400}'
      When "weft tx bank send alice $zoe 5uxrn --unordered --timeout-duration 2m -y" is run
      Then zoe holds 5uxrn

  Rule: A proposal gets the gas that it needs

    Scenario: Forty payments need more than the usual limit, and a refusal keeps its code
      Given the group lab of "alice" with threshold 1
      And alice has sent 40uxrn to lab
      And "weft tx bank send $lab $zoe 1uxrn --generate-only" has been run into "p"
      When "weft tx proposal create p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p --try-exec --from alice -y" is run
      Then zoe holds 40uxrn
      When "weft tx proposal vote 7 yes --from alice -y" is run
      Then the command fails with one line that contains "the transaction failed with proposal/"

  Rule: A failed transaction exits non-zero

    Scenario: It fails in its block
      When "weft tx bank send alice bob 5carbon -y" is run
      Then the command fails with one line that contains "the transaction failed with sdk/5"
      And the command prints "txhash: "

    Scenario: The mempool refuses it
      When "weft tx bank send alice bob 5uxrn --chain-id other -b sync -y" is run
      Then the command fails with one line that contains "the transaction failed with sdk/4"

  Rule: Nothing is sent without consent

    Scenario: The question is answered, or not
      When "weft tx bank send alice $zoe 5uxrn" is run
      Then the command fails
      And the command prints "cancelled: not confirmed"
      When "weft tx bank send alice $zoe 2uxrn" is run with the input "y"
      Then the command succeeds
      And zoe holds 2uxrn

    Scenario: A dry run
      When "weft tx bank send alice $zoe 5uxrn --dry-run" is run
      Then the command prints "gas estimate: "
      And alice's sequence is 0

  @spec:cli#signing-apart
  Rule: A transaction can be made, signed and sent in separate steps

    Scenario: Signed offline, encoded, decoded and sent
      Given "weft tx bank send $alice $zoe 5uxrn --generate-only" has been run into "unsigned.json"
      And "cosmos.auth.v1beta1.Query/AccountInfo" is queried with '{"address": "$alice"}'
      And the answer's "info.account_number" is remembered as number
      When "weft tx broadcast unsigned.json" is run
      Then the command fails with one line that contains "has no signature"
      When "weft tx simulate unsigned.json" is run
      Then the command prints "gas_used"
      Given "weft tx sign unsigned.json --from alice --offline -a $number -s 0 --output-document signed.json" has been run
      And "weft tx encode signed.json" has been run and its output remembered as bytes
      And "weft tx decode $bytes" has been run into "decoded.json"
      When "weft tx broadcast decoded.json" is run
      Then zoe holds 5uxrn

    Scenario: Two signers sign in either order, and a stranger cannot
      Given "weft tx bank send alice $zoe 5uxrn --fee-payer bob --fees 1uxrn --generate-only" has been run into "0.json"
      When "weft tx sign 0.json --from carol" is run
      Then the command fails with one line that contains "--from is not a signer of this transaction"
      Given "weft tx sign 0.json --from bob" has been run into "1.json"
      And "weft tx sign 1.json --from alice" has been run into "2.json"
      When "weft tx broadcast 2.json" is run
      Then zoe holds 5uxrn

  @spec:cli#multisig
  Rule: A multisig sends with enough of its members' signatures

    Scenario: Two of three
      Given "weft keys add shared --multisig alice,bob,carol --multisig-threshold 2 -o json" has been run
      And the printed "address" is remembered as shared
      And alice has sent 9uxrn to shared
      And "weft tx bank send shared $zoe 5uxrn --generate-only" has been run into "tx.json"
      And "weft tx sign tx.json --from alice --multisig shared" has been run into "alice.json"
      And "weft tx sign tx.json --from carol --multisig shared" has been run into "carol.json"
      When "weft tx multisign tx.json shared alice.json alice.json" is run
      Then the command fails with one line that contains "needs 2 members' signatures, and has 1"
      When "weft tx multisign tx.json shared alice.json carol.json --sequence 1" is run
      Then the command fails with one line that contains "alice.json: this is no amino-json signature of this transaction"
      Given "weft tx multisign tx.json shared carol.json alice.json" has been run into "signed.json"
      When "weft tx broadcast signed.json" is run
      Then zoe holds 5uxrn
