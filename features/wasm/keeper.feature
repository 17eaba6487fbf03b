@spec:wasm#keeper
Feature: Another module extends what contracts can do

  Background:
    Given a module that gives contracts a custom query and a custom message
    And puppet called one

  Rule: Its handlers answer the kinds that the wasm module does not know
    Scenario: a query
      When the puppet one asks `{"custom":{}}`
      Then one is answered `{"label":"one"}`

    Scenario: a message that calls the contract back
      When the puppet one sends `{"reply_on":"success","msg":{"custom":{"ok":{"attributes":[{"key":"by","value":"sudo"}]}}}}`
      Then the transaction emits "wasm" with:
        | by | sudo |
      And one keeps under "reply" `{"result":{"ok":{"data":"Bw==","msg_responses":[{"type_url":"/custom"}]}}}`
