package dev.whittle.flatzinc.syntax;

/** The kinds of token. Keywords are names. */
public enum Token {
    NAME("a name"),
    INTEGER("an integer"),
    FLOAT("a float"),
    STRING("a string"),
    COLON("':'"),
    DOUBLE_COLON("'::'"),
    SEMICOLON("';'"),
    COMMA("','"),
    EQUALS("'='"),
    DOTS("'..'"),
    OPEN_PAREN("'('"),
    CLOSE_PAREN("')'"),
    OPEN_BRACKET("'['"),
    CLOSE_BRACKET("']'"),
    OPEN_BRACE("'{'"),
    CLOSE_BRACE("'}'"),
    END("the end of the file");

    private final String description;

    Token(String description) {
        this.description = description;
    }

    String describe() {
        return description;
    }
}
