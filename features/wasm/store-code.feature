@spec:wasm#store-code
Feature: Store code

  Rule: Code gets the next id, raw or gzipped
    Scenario: the same code twice
      Given alice has uploaded the puppet
      And the puppet's code is remembered as bytes
      When bob uploads the puppet gzipped
      Then the response has:
        """
        { "code_id": 2, "checksum": "$hash" }
        """
      And the transaction emits "store_code" with:
        | code_checksum | $checksum |
        | code_id       | 2         |
      And the wasm query "Code" with `{"code_id":2}` gives `{"data":"$bytes","code_info":{"creator":"$bob"}}`

  @spec:contract-machine#upload-checks
  Rule: A refusal names its cause, and the node carries on
    Scenario Outline: <code>
      When alice uploads <code>
      Then the transaction fails with "<error>"
      And the transaction's log contains "<cause>"
      And alice has uploaded the puppet
      Examples:
        | code                                | error  | cause                      |
        | a module with bulk memory           | wasm/2 | Rust 1.86                  |
        | a module with 101 locals            | wasm/2 | max_function_locals is 100 |
        | a module that requires cosmwasm_3_0 | wasm/2 | capability cosmwasm_3_0    |
        | half of the puppet                  | wasm/2 | ends too early             |
        | half of a gzip                      | wasm/2 | damaged or cut short       |
        | a gzip of 20 MB                     | wasm/2 | max_code_bytes, 819200     |
        | a text file                         | wasm/2 | not a Wasm module          |
        | nothing                             | sdk/18 | code bytes are required    |
        | 819201 bytes                        | sdk/18 | max_code_bytes, 819200     |

  @spec:wasm#access
  Rule: The sender needs access, and can give no more than the chain's default
    Background:
      Given the genesis has "app_state.wasm.params" set to:
        """
        { "code_upload_access": { "permission": "OnlyAddress", "address": "$alice" },
          "instantiate_default_permission": "AnyOfAddresses" }
        """

    Scenario: someone else
      When bob uploads the puppet
      Then the transaction fails with "sdk/4"

    Scenario: a wider config
      When alice uploads the puppet for `{"permission":"Everybody"}`
      Then the transaction fails with "sdk/4"
      When alice uploads the puppet for `{"permission":"AnyOfAddresses","addresses":["$alice","$bob"]}`
      Then the transaction fails with "sdk/4"

    Scenario: the default lists the creator
      Given alice has uploaded the puppet
      Then the wasm query "CodeInfo" with `{"code_id":1}` gives `{"instantiate_permission":{"addresses":["$alice"]}}`

    Scenario: amino JSON and REST spell a type as wasmd does
      Given the next transaction has:
        | amino | true |
      And alice has uploaded the puppet for `{"permission":"AnyOfAddresses","addresses":["$alice"]}`
      Then REST gives '"permission":"AnyOfAddresses"' for "/cosmwasm/wasm/v1/code-info/1"

    Scenario: a malformed config
      When alice uploads the puppet for `{}`
      Then CheckTx refuses the transaction with "wasm/12"
      When alice uploads the puppet for `{"permission":"AnyOfAddresses","addresses":["$bob","$bob"]}`
      Then CheckTx refuses the transaction with "wasm/15"
