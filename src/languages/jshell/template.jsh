for (var name : args.length > 0 ? args : new String[] {"world"}) {
    System.out.println("Hello, " + name + "!");
}
