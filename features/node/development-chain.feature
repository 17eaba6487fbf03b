@spec:home#development-chain
Feature: weft dev

  Rule: It serves funded accounts with no set-up

    Scenario: A throw-away chain
      Given the node has been started with "weft dev --temp --json --prefix wasm --denom stake --chain-id mine"
      Then the JSON line describes the chain "mine" with the prefix "wasm" and the denom "stake"
      And each announced mnemonic and path gives its funded address
      When the node has stopped
      Then the command succeeds
      And standard output had one line, and the home is gone

  Rule: A home keeps its chain, and its identity

    Scenario: A restart, then other flags
      Given the node has been started with "weft dev --home chain --free-ports --json --prefix wasm"
      And alice has sent 5uxrn to newcomer
      When the node has stopped
      And the node has been started with "weft dev --home chain --free-ports --json --block-time 50ms"
      Then newcomer holds 5uxrn
      And blocks come with no transaction
      When "weft dev --home chain --free-ports --prefix xrn:" is run
      Then the command fails with one line that contains 'has the prefix "wasm", not "xrn:"'

    Scenario Outline: <flags>
      When "weft dev <flags>" is run
      Then the command fails with one line that contains "<cause>"

      Examples:
        | flags                    | cause             |
        | --temp --prefix Capital  | no address prefix |
        | --temp --denom 1         | no denom          |
        | --temp --block-time soon | not a duration    |
        | --temp --home chain      | give one of them  |

  @spec:home#crashes
  Rule: A committed transaction survives kill -9

    Scenario: Three kills under load
      Then after each of 3 kills under load, the node has every transaction that it had confirmed

  @spec:home#cosmjs
  Rule: Unmodified CosmJS works

    Scenario: Send with automatic gas, search, subscribe and read
      When CosmJS subscribes to transactions and alice pays bob with "auto" gas
      Then CosmJS hears of the payment, finds it by its recipient and reads bob's balance
