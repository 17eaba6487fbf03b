@spec:cli#mistakes
Feature: Mistakes and help on the command line

  Rule: A mistake names the argument and the expected form

    Scenario: Coins, addresses, JSON and flags
      Given a running node
      Then these commands fail with one line:
        | weft tx bank send alice bob 1.5uxrn                                   | amount: expected coins such as 10uxrn                    |
        | weft tx bank send alice bobb 1uxrn                                    | to-address: expected a key's name or an address such as  |
        | weft q bank balances xrn:1qqqqqqqqqqqq                                | invalid checksum                                         |
        | weft q bank balances wasm18jz66kttwml6da6qufjrp4ggf96txvhqe53jzc      | address: hrp does not match bech32 prefix: expected 'xrn |
        | weft tx auth update-params '{"max_memo_characters": -1}' --from alice | params.max_memo_characters: expected a whole number      |
        | weft tx bank send alice bob 1uxrn --unordered                         | --unordered needs --timeout-duration                     |
        | weft q bank params --node $rest                                       | did not answer as a CometBFT RPC server does             |

    Scenario: A mistyped command gets a suggestion
      When "weft query bank balanses" is run
      Then the command fails
      And the command prints "Did you mean balances?"

  Rule: A mnemonic in the wrong place is not repeated

    Scenario: As the signer
      Given a running node
      When "weft tx bank send 'test test test test test test test test test test test junk' bob 1uxrn" is run
      Then the command fails with one line that contains "from-address: expected a key's name"
      And the command does not print "junk"

  @spec:cli#completion
  Rule: The shell completes commands and flags

    Scenario: In bash
      Then bash completes "weft q bank spendable-b" with "spendable-balances spendable-balance"
      And bash completes "weft tx bank send --gas-" with "--gas-adjustment --gas-prices"
