module example {
  requires org.mslcp.core;
}
