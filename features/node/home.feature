Feature: weft init and weft start

  Background:
    Given "weft init --home chain --chain-id real-1 --authority $alice" has been run

  @spec:home#init @spec:home#start
  Rule: A home made by init runs, and is never made again by a slip

    Scenario: Init, start and stop
      When "weft init --home chain" is run
      Then the command fails with one line that contains "--overwrite"
      Given the node has been started with "weft start --home chain --free-ports --json --consensus.timeout_commit 50ms"
      Then blocks come with no transaction
      When "weft start --home chain --free-ports" is run
      Then the command fails with one line that contains "another"
      When the node has stopped
      Then the command succeeds
      When "weft init --home chain --overwrite" is run
      Then the command fails with one line that contains "has started"
      When "weft dev --home chain --free-ports" is run
      Then the command fails with one line that contains "no development chain"

    Scenario: No chain
      When "weft start --home elsewhere" is run
      Then the command fails with one line that contains "make a chain"

    Scenario: A port in use
      When the chain in "chain" is started on a port that is in use
      Then the command fails with one line that contains "already in use"

  @spec:home#the-home-directory
  Rule: A newer home is left alone

    Scenario: Format 2
      Given a file named "chain/home.json":
        """
        { "format": 2 }
        """
      When "weft start --home chain --free-ports" is run
      Then the command fails with one line that contains "newer release"

  @spec:home#settings
  Rule: A broken setting is named

    Scenario Outline: <text>
      Given a file named "chain/config/<file>":
        """
        <text>
        """
      When "weft start --home chain --free-ports" is run
      Then the command fails with one line that contains "<cause>"

      Examples:
        | file        | text                         | cause                                          |
        | config.toml | [rpc                         | config.toml:1                                  |
        | config.toml | mempool.size = "many"        | config.toml: mempool.size must be a whole      |
        | app.toml    | minimum-gas-prices = "cheap" | minimum-gas-prices                             |

    Scenario: A file as Windows saves it, with a key of wasmd's
      Given "chain/config/app.toml" is saved as UTF-16 with CRLF:
        """
        minimum-gas-prices = "3uxrn"
        iavl-cache-size = 781250
        """
      And the node has been started with "weft start --home chain --free-ports --json"
      When alice sends 1uxrn to bob
      Then CheckTx refuses the transaction with "sdk/13"
      When the node has stopped
      Then the command prints "iavl-cache-size"
